import type { ReactNode } from "react";
import styles from "./shell.module.css";

export function Logo(): ReactNode {
  return (
    <span className={styles.logo}>
      <svg viewBox="0 0 24 24" aria-hidden>
        <rect width="24" height="24" rx="6" fill="var(--accent)" />
        <path d="M5 5h14l-5 10h-4z" fill="var(--on-accent)" opacity=".45" />
        <path d="M8 19a4 4 0 0 1 8 0z" fill="var(--on-accent)" />
      </svg>
      <span>Footlight</span>
    </span>
  );
}
