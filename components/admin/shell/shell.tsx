"use client";

import { ArrowUpRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { I18nProvider } from "react-aria-components";
import { Dialogs } from "#components/ui/ask";
import { ServicesContext, type Services } from "#components/ui/services";
import { Toasts } from "#components/ui/toast";
import { listChoicesAction } from "../actions/apps";
import { searchPagesAction } from "../actions/content";
import { AccountMenu } from "./account-menu";
import { Logo } from "./logo";
import { entryPath } from "./paths";
import styles from "./shell.module.css";

const SERVICES: Services = { searchPages: searchPagesAction, listChoices: listChoicesAction, entryPath };

interface Props {
  authorName: string;
  siteUrl: string;
  menu: readonly { label: string; href: string; icon: ReactNode }[];
  /** The address of the menu's entry that the screen belongs to. */
  current?: string | undefined;
  /** Leaves the menu only its icons, for a screen that needs the width. */
  isCompact?: boolean;
  children: ReactNode;
}

/** The frame around every screen of a signed-in author. */
export function Shell({ authorName, siteUrl, menu, current, isCompact, children }: Props): ReactNode {
  return (
    <I18nProvider locale="en">
      <ServicesContext value={SERVICES}>
        <div className={styles.shell} data-compact={isCompact || undefined}>
          <nav aria-label="Admin" className={styles.sidebar}>
            <Logo />
            {menu.map(({ label, href, icon }) => (
              <Link
                key={href}
                href={href}
                prefetch={false}
                title={label}
                className={styles.link}
                aria-current={href === current ? "page" : undefined}
              >
                {icon}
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
        <Dialogs />
      </ServicesContext>
    </I18nProvider>
  );
}
