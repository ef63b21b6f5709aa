import type { ReactNode } from "react";
import styles from "./field.module.css";

interface HeadingProps {
  /** The label's element. */
  children: ReactNode;
  isRequired?: boolean | undefined;
  aside?: ReactNode;
}

export function FieldHeading({ children, isRequired, aside }: HeadingProps): ReactNode {
  return (
    <div className={styles.heading}>
      {children}
      {isRequired && <span className={styles.hint}>Required</span>}
      {aside && <span className={styles.aside}>{aside}</span>}
    </div>
  );
}

export function FieldNotes({ id, help, error }: { id: string; help?: string; error?: string }): ReactNode {
  return (
    <div id={id} className={styles.notes}>
      {error && <p className={styles.error}>{error}</p>}
      {help && <p className={styles.hint}>{help}</p>}
    </div>
  );
}

interface FrameProps {
  label: string;
  options: { readonly help?: string; readonly required?: boolean };
  error: string | undefined;
  /** The id of the help and the error, for the control's `aria-describedby`. */
  notesId: string;
  /** A few words at the end of the label's line. */
  hint?: string;
  aside?: ReactNode;
  children: ReactNode;
}

/** The label, help and error around a control that brings none of its own. */
export function FieldFrame({ label, options, error, notesId, hint, aside, children }: FrameProps): ReactNode {
  return (
    <div className={styles.field}>
      <FieldHeading
        isRequired={options.required}
        aside={aside || (hint && <span className={styles.hint}>{hint}</span>)}
      >
        <span className={styles.label}>{label}</span>
      </FieldHeading>
      {children}
      <FieldNotes id={notesId} help={options.help} error={error} />
    </div>
  );
}

/** Fields, one below the other. */
export function FieldStack({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.stack}>{children}</div>;
}

/** Some fields under a heading. */
export function FieldGroup({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className={styles.group}>
      <legend>{label}</legend>
      <FieldStack>{children}</FieldStack>
    </fieldset>
  );
}

interface BoxProps {
  label: string;
  detail?: string | undefined;
  /** With it, the box has a bar that shows its label. */
  before?: ReactNode;
  children: ReactNode;
}

/** The form of a nested item. */
export function FieldBox({ label, detail, before, children }: BoxProps): ReactNode {
  return (
    <div role="group" aria-label={label} className={styles.box}>
      {before && (
        <div className={styles.boxBar}>
          {before}
          <strong className={styles.value}>{label}</strong>
          <span className={styles.hint}>{detail}</span>
        </div>
      )}
      {children}
    </div>
  );
}
