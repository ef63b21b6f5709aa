import type { ReactNode } from "react";
import { Text } from "react-aria-components";
import styles from "./popover.module.css";

/** The words of an item in a list or a menu. */
export function ItemText({ label, detail }: { label: string; detail?: string }): ReactNode {
  return (
    <span className={styles.text}>
      <Text slot="label">{label}</Text>
      {detail && (
        <Text slot="description" className={styles.detail}>
          {detail}
        </Text>
      )}
    </span>
  );
}
