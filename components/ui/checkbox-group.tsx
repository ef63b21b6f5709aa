"use client";

import type { ReactNode } from "react";
import { CheckboxGroup as AriaGroup, type CheckboxGroupProps, Label } from "react-aria-components";
import { Checkbox } from "./checkbox";
import styles from "./field.module.css";

interface Props extends Omit<CheckboxGroupProps, "className" | "children"> {
  /** Without one, give `aria-label`. */
  label?: string;
  choices: readonly { readonly id: string; readonly label: string; readonly isDisabled?: boolean }[];
}

export function CheckboxGroup({ label, choices, ...props }: Props): ReactNode {
  return (
    <AriaGroup {...props} className={styles.field}>
      {label && <Label className={styles.label}>{label}</Label>}
      {choices.map(({ id, label: text, isDisabled }) => (
        <Checkbox key={id} value={id} isDisabled={isDisabled}>
          {text}
        </Checkbox>
      ))}
    </AriaGroup>
  );
}
