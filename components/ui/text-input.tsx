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
  /** A further control, beside the box. */
  after?: ReactNode;
}

/** A box for one line of text or several, with a label, help and an error. */
export function TextInput({
  label,
  help,
  hint,
  error,
  multiline,
  placeholder,
  after,
  ...props
}: Props): ReactNode {
  const notesId = useId();
  const Control = multiline ? TextArea : Input;
  const control = <Control className={styles.control} placeholder={placeholder} dir="auto" />;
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
      {after ? (
        <div className={styles.row} data-invalid={error !== undefined || undefined}>
          {control}
          {after}
        </div>
      ) : (
        control
      )}
      <FieldNotes id={notesId} help={help} error={error} />
    </TextField>
  );
}
