import type { ReactNode } from "react";
import { Logo } from "../shell/logo";
import styles from "./card.module.css";

/** A screen for someone who is not signed in, or must do something first. */
export function Card({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className={styles.screen}>
      <title>{`${title} · Footlight`}</title>
      <Logo />
      <div className={styles.card}>
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}
