import type { ReactNode } from "react";
import { Logo } from "../shell/logo";
import styles from "./card.module.css";

/** A screen for someone who is not signed in. */
export function Card({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <main className={styles.screen}>
      <title>{`${title} · Footlight`}</title>
      <Logo />
      <div className={styles.card}>
        <header>
          <h1>{title}</h1>
          {lead && <p>{lead}</p>}
        </header>
        {children}
      </div>
    </main>
  );
}
