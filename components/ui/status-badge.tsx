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

/** An entry's language, and whether it is a translation that is behind its source. */
export function LanguageBadge({
  locale,
  isOutdated,
}: {
  locale?: string | null;
  isOutdated?: boolean | undefined;
}): ReactNode {
  return (
    <>
      {locale && <span className={styles.tag}>{locale.toUpperCase()}</span>}
      {isOutdated && (
        <span className={styles.tag} data-outdated>
          Source changed
        </span>
      )}
    </>
  );
}
