import type { ComponentType, ReactNode } from "react";
import styles from "./empty-state.module.css";

interface Props {
  icon: ComponentType;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

/** Fills a screen that has nothing to show, and says why. */
export function EmptyState({ icon: Icon, title, action, children }: Props): ReactNode {
  return (
    <div className={styles.empty}>
      <span className={styles.icon}>
        <Icon />
      </span>
      <h2>{title}</h2>
      <p>{children}</p>
      {action}
    </div>
  );
}

/** Holds the place of something that is loading. */
export function Skeleton({ label, isSmall }: { label: string; isSmall?: boolean }): ReactNode {
  return (
    <div role="status" aria-label={label} className={styles.skeleton} data-small={isSmall || undefined} />
  );
}
