"use client";

import Link from "next/link";
import type { ReactNode, SyntheticEvent } from "react";
import styles from "./table.module.css";

const keepFromRow = (event: SyntheticEvent): void => event.stopPropagation();

/**
 * The title of a row in a tree or a table, as a link that covers the nearest positioned ancestor. Without an address,
 * it is plain. A press on it stays with the browser, or the row would also open in this tab what opens in a new one.
 * A drag that starts on it drags the row.
 */
export function RowLink({ href, children }: { href: string | undefined; children: ReactNode }): ReactNode {
  if (!href) return children;
  return (
    <Link
      href={href}
      prefetch={false}
      draggable={false}
      className={styles.link}
      onPointerDown={keepFromRow}
      onClick={keepFromRow}
      onKeyDown={(event) => event.key === "Enter" && keepFromRow(event)}
    >
      {children}
    </Link>
  );
}
