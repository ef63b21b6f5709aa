import type { ReactNode } from "react";
import styles from "./screen.module.css";

interface Props {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

/** A screen with a title bar, and a body that scrolls. */
export function Screen({ title, actions, children }: Props): ReactNode {
  return (
    <>
      <title>{`${title} · Footlight`}</title>
      <header className={styles.bar}>
        <h1>{title}</h1>
        {actions}
      </header>
      <div className={styles.body}>{children}</div>
    </>
  );
}
