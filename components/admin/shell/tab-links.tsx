import Link from "next/link";
import type { ReactNode } from "react";
import styles from "../../ui/tabs.module.css";

interface Props {
  label: string;
  /** The labels, by name. */
  tabs: Readonly<Record<string, string>>;
  current: string;
  hrefOf(name: string): string;
}

/** Tabs that each have an address. */
export function TabLinks({ label, tabs, current, hrefOf }: Props): ReactNode {
  return (
    <nav aria-label={label} className={styles.tabs}>
      {Object.entries(tabs).map(([name, text]) => (
        <Link
          key={name}
          href={hrefOf(name)}
          prefetch={false}
          aria-current={name === current ? "page" : undefined}
        >
          {text}
        </Link>
      ))}
    </nav>
  );
}
