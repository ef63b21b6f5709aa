"use client";

import { useId, useState, type ReactNode } from "react";
import { afterClick } from "./after-click";
import { FieldHeading, FieldNotes } from "./field-frame";
import styles from "./field.module.css";

interface Props {
  type: "date" | "time" | "datetime-local";
  label: string;
  help?: string | undefined;
  /** A few words at the end of the label's line. */
  hint?: string;
  error: string | undefined;
  isRequired?: boolean | undefined;
  min?: string | undefined;
  max?: string | undefined;
  /** As the browser gives it: ISO 8601 with no zone. */
  value: string | null;
  onChange(value: string | null): void;
  onBlur(): void;
}

/** The browser's own input and picker, which write dates as the author's system does. */
export function MomentInput({
  label,
  help,
  hint,
  isRequired,
  value,
  onChange,
  onBlur,
  error: given,
  ...input
}: Props): ReactNode {
  const id = useId();
  const [isUnfinished, setUnfinished] = useState(false);
  const error = isUnfinished && !value ? "This is unfinished or does not exist, so it is not saved." : given;
  return (
    <div className={styles.field} data-invalid={error !== undefined || undefined}>
      <FieldHeading
        isRequired={isRequired}
        aside={
          hint && (
            <span id={`${id}-hint`} className={styles.hint}>
              {hint}
            </span>
          )
        }
      >
        <label htmlFor={id} className={styles.label}>
          {label}
        </label>
      </FieldHeading>
      <input
        {...input}
        id={id}
        className={styles.control}
        aria-describedby={`${hint ? `${id}-hint ` : ""}${id}-notes`}
        aria-invalid={error !== undefined}
        value={value ?? ""}
        onChange={({ target }) => onChange(target.value || null)}
        onBlur={({ target }) => {
          afterClick(() => setUnfinished(target.validity.badInput));
          onBlur();
        }}
      />
      <FieldNotes id={`${id}-notes`} help={help} error={error} />
    </div>
  );
}
