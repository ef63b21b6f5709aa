import type { ReactNode } from "react";
import styles from "./popover.module.css";

/** The words of an item in a list. It takes none of React Aria's slots, so that its name is all that it shows. */
export function ItemText({ label, detail }: { label: string; detail?: string | undefined }): ReactNode {
  return (
    <span className={styles.text}>
      <span>{label}</span> {detail && <span className={styles.detail}>{detail}</span>}
    </span>
  );
}
