import type { ReactNode } from "react";
import { Text } from "react-aria-components";
import styles from "./popover.module.css";

interface Props {
  label: string;
  detail?: string | undefined;
  /** For a tree's row, which has no slots for them. */
  isPlain?: boolean;
}

/** The words of an item in a list or a menu. */
export function ItemText({ label, detail, isPlain }: Props): ReactNode {
  return (
    <span className={styles.text}>
      <Text slot={isPlain ? undefined : "label"}>{label}</Text>
      {detail && (
        <Text slot={isPlain ? undefined : "description"} className={styles.detail}>
          {detail}
        </Text>
      )}
    </span>
  );
}
