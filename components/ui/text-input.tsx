"use client";

import { useId, type ReactNode } from "react";
import { Input, Label, TextField, type TextFieldProps } from "react-aria-components/TextField";
import { TextArea } from "react-aria-components/TextArea";
import { FieldHeading, FieldNotes } from "./field-frame";
import styles from "./field.module.css";

interface Props extends Omit<TextFieldProps, "className" | "children"> {
  /** Without one, give `aria-label`. */
  label?: string;
  help?: string;
  /** A few words at the end of the label's line. */
  hint?: string;
  error?: string;
  multiline?: boolean;
  placeholder?: string;
}

export function TextInput({ label, help, hint, error, multiline, placeholder, ...props }: Props): ReactNode {
  const notesId = useId();
  const Control = multiline ? TextArea : Input;
  return (
    <TextField
      aria-describedby={notesId}
      isInvalid={error !== undefined}
      validationBehavior="aria"
      {...props}
      className={styles.field}
    >
      {label && (
        <FieldHeading
          isRequired={props.isRequired}
          aside={hint && <span className={styles.hint}>{hint}</span>}
        >
          <Label className={styles.label}>{label}</Label>
        </FieldHeading>
      )}
      <Control className={styles.control} placeholder={placeholder} dir="auto" />
      <FieldNotes id={notesId} help={help} error={error} />
    </TextField>
  );
}
