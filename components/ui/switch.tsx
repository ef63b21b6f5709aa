"use client";

import { useId, type ReactNode } from "react";
import { SwitchButton, SwitchField, type SwitchFieldProps } from "react-aria-components/Switch";
import { FieldNotes } from "./field-frame";
import field from "./field.module.css";
import styles from "./switch.module.css";

interface Props extends Omit<SwitchFieldProps, "className" | "children"> {
  label: string;
  help?: string;
  error?: string;
}

/** Turns something on or off, with a label, help and an error. */
export function Switch({ label, help, error, ...props }: Props): ReactNode {
  const notesId = useId();
  return (
    <SwitchField
      {...props}
      aria-describedby={notesId}
      isInvalid={error !== undefined}
      validationBehavior="aria"
      className={field.field}
    >
      <SwitchButton className={styles.switch}>
        <span className={styles.track} />
        {label}
      </SwitchButton>
      <FieldNotes id={notesId} help={help} error={error} />
    </SwitchField>
  );
}
