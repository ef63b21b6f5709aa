import type { ReactNode } from "react";
import type { Status } from "#lib/publishing/status";
import styles from "./status-badge.module.css";

const WORDS: Readonly<Record<Status, string>> = {
  draft: "Draft",
  published: "Published",
  changed: "Changed",
};

export function StatusBadge({ status }: { status: Status }): ReactNode {
  return (
    <span className={styles.badge} data-status={status}>
      {WORDS[status]}
    </span>
  );
}
