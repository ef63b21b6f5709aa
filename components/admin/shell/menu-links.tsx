import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { MenuGroup } from "./menu";
import styles from "./shell.module.css";

interface Props extends MenuGroup {
  current: string | undefined;
  onFollow(): void;
}

/** `scrollIntoView` would also move the place that the Tab key starts from. */
function reveal(link: HTMLElement | null): void {
  const menu = link?.offsetParent;
  if (link && menu) menu.scrollTop = link.offsetTop + 2 * link.offsetHeight - menu.clientHeight;
}

/** One group of the side menu. */
export function MenuLinks({ label, foldIcon, entries, current, onFollow }: Props): ReactNode {
  const links = entries.map(({ label, href, icon }) => (
    <Link
      key={href}
      href={href}
      prefetch={false}
      title={label}
      className={styles.link}
      {...(href === current && { "aria-current": "page", ref: reveal })}
      onClick={onFollow}
    >
      {icon}
      <span className={styles.name}>{label}</span>
    </Link>
  ));
  if (!label) return links;
  return foldIcon ? (
    <details className={styles.group} open={entries.some(({ href }) => href === current)}>
      <summary title={label} className={styles.link}>
        {foldIcon}
        <span className={styles.name}>{label}</span>
        <ChevronRight />
      </summary>
      <div>{links}</div>
    </details>
  ) : (
    <div role="group" aria-label={label} className={styles.group}>
      <p aria-hidden>{label}</p>
      <div>{links}</div>
    </div>
  );
}
