"use client";

import { ArrowUpRight, Files, Trash2 } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { I18nProvider } from "react-aria-components";
import { PageSearchContext } from "#components/ui/page-search";
import { Toasts } from "#components/ui/toast";
import { searchPagesAction } from "../actions/content";
import { AccountMenu } from "./account-menu";
import { Logo } from "./logo";
import { PAGES_PATH, TRASH_PATH } from "./paths";
import styles from "./shell.module.css";

const MENU = [
  { label: "Pages", href: PAGES_PATH, icon: Files },
  { label: "Trash", href: TRASH_PATH, icon: Trash2 },
];

interface Props {
  authorName: string;
  siteUrl: string;
  /** Leaves the menu only its icons, for a screen that needs the width. */
  isCompact?: boolean;
  children: ReactNode;
}

/** The frame around every screen of a signed-in author. */
export function Shell({ authorName, siteUrl, isCompact, children }: Props): ReactNode {
  const path = usePathname();
  return (
    <I18nProvider locale="en">
      <PageSearchContext value={searchPagesAction}>
        <div className={styles.shell} data-compact={isCompact || undefined}>
          <nav aria-label="Admin" className={styles.sidebar}>
            <Logo />
            {MENU.map(({ label, href, icon: Icon }) => (
              <Link
                key={href}
                href={href}
                prefetch={false}
                title={label}
                className={styles.link}
                aria-current={path.startsWith(href) ? "page" : undefined}
              >
                <Icon />
                <span className={styles.name}>{label}</span>
              </Link>
            ))}
            <span className={styles.gap} />
            <a href={siteUrl} target="_blank" title="View the site" className={styles.link}>
              <ArrowUpRight />
              <span className={styles.name}>View the site</span>
            </a>
            <AccountMenu name={authorName} />
          </nav>
          <main className={styles.main}>{children}</main>
        </div>
        <Toasts />
      </PageSearchContext>
    </I18nProvider>
  );
}
