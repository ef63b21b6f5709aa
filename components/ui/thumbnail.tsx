import type { ReactNode } from "react";
import styles from "./table.module.css";

/** A small picture beside a title, which says what it shows. */
export function Thumbnail({ src }: { src: string | undefined }): ReactNode {
  return src && <img src={src} alt="" loading="lazy" draggable={false} className={styles.thumbnail} />;
}
