"use client";

import type { ReactNode } from "react";
import { ToggleButton, ToggleButtonGroup } from "react-aria-components/ToggleButtonGroup";
import styles from "./segmented.module.css";

interface Props<Value extends string> {
  label: string;
  /** What to show for each value. */
  choices: Readonly<Record<NoInfer<Value>, ReactNode>>;
  value: Value;
  onChange: (value: NoInfer<Value>) => void;
}

/** A choice among a few things, all in view. */
export function Segmented<Value extends string>({
  label,
  choices,
  value,
  onChange,
}: Props<Value>): ReactNode {
  return (
    <ToggleButtonGroup
      aria-label={label}
      className={styles.group}
      disallowEmptySelection
      selectedKeys={[value]}
      onSelectionChange={([key]) => onChange(key as Value)}
    >
      {Object.entries<ReactNode>(choices).map(([key, content]) => (
        <ToggleButton key={key} id={key} className={styles.choice}>
          {content}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  );
}
