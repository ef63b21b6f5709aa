"use client";

import { Check, Minus } from "lucide-react";
import type { ReactNode } from "react";
import { CheckboxButton, CheckboxField, type CheckboxFieldProps } from "react-aria-components";
import styles from "./checkbox.module.css";

/** A tick box. Its children are its label; without them, give `aria-label`. */
export function Checkbox({
  children,
  ...props
}: Omit<CheckboxFieldProps, "children"> & { children?: ReactNode }): ReactNode {
  return (
    <CheckboxField {...props}>
      <CheckboxButton className={styles.checkbox}>
        {({ isIndeterminate }) => (
          <>
            <span className={styles.box}>{isIndeterminate ? <Minus /> : <Check />}</span>
            {children}
          </>
        )}
      </CheckboxButton>
    </CheckboxField>
  );
}
