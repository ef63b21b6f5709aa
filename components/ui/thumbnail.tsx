import type { ReactNode } from "react";
import styles from "./table.module.css";

/** A small picture beside a title, which says what it shows. With `keepsSpace`, a missing one leaves titles in line. */
export function Thumbnail({ src, keepsSpace }: { src: string | undefined; keepsSpace?: boolean }): ReactNode {
  if (!src) return keepsSpace && <div className={styles.thumbnail} />;
  return <img src={src} alt="" loading="lazy" draggable={false} className={styles.thumbnail} />;
}
