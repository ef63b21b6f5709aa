import type { ReactNode } from "react";
import styles from "./screen.module.css";

interface Props {
  title: string;
  actions?: ReactNode;
  /** They stay in place, above and below the body. */
  above?: ReactNode;
  below?: ReactNode;
  children: ReactNode;
}

/** A screen with a title bar, and a body that scrolls. */
export function Screen({ title, actions, above, below, children }: Props): ReactNode {
  return (
    <>
      <title>{`${title} · Footlight`}</title>
      <header className={styles.bar}>
        <h1>{title}</h1>
        <div>{actions}</div>
      </header>
      {above}
      {/* Safari can scroll it by keyboard only if it, or something in it, takes the focus. */}
      <div className={styles.body} tabIndex={0}>
        {children}
      </div>
      {below}
    </>
  );
}
