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

/** A word about a row. */
export function Tag({ isWarning, children }: { isWarning?: boolean; children: ReactNode }): ReactNode {
  return (
    <span className={styles.tag} data-warning={isWarning || undefined}>
      {children}
    </span>
  );
}

/** An entry's language, whether it is a translation that is behind its source, and whether it has an access rule. */
export function EntryTags({
  locale,
  isOutdated,
  isRestricted,
}: {
  locale?: string | null;
  isOutdated?: boolean | undefined;
  isRestricted?: boolean | undefined;
}): ReactNode {
  return (
    <>
      {locale && <Tag>{locale.toUpperCase()}</Tag>}
      {isOutdated && <Tag isWarning>Source changed</Tag>}
      {isRestricted && <Tag>Restricted</Tag>}
    </>
  );
}
