"use client";

import { ArrowUpRight, Menu, Search } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { I18nProvider } from "react-aria-components";
import { Dialogs } from "#components/ui/ask";
import { Uploads } from "#components/ui/assets/uploads";
import { classes } from "#components/ui/classes";
import { type Services, ServicesContext } from "#components/ui/services";
import { Toasts } from "#components/ui/toast";
import { holds } from "#lib/access/grants";
import type { Author } from "#lib/operations/actor";
import { listChoicesAction } from "../actions/apps";
import { addAssetAction, listAssetsAction } from "../actions/assets";
import { searchPagesAction } from "../actions/content";
import type { SiteCommands } from "../palette/commands";
import { Palette } from "../palette/palette";
import { useSignOutOf } from "../sign-in/sign-out";
import { AccountMenu } from "./account-menu";
import { Logo } from "./logo";
import type { MenuGroup } from "./menu";
import { MenuLinks } from "./menu-links";
import { entryPath } from "./paths";
import { ShellContext, type ShellState } from "./shell-context";
import styles from "./shell.module.css";

const SERVICES: Omit<Services, "maxUploadMb" | "may"> = {
  searchPages: searchPagesAction,
  listChoices: listChoicesAction,
  listAssets: listAssetsAction,
  addAsset: addAssetAction,
  entryPath,
};

interface Props {
  author: Author;
  basePath: string;
  commands: SiteCommands;
  maxUploadMb: number;
  menu: readonly MenuGroup[];
  stages: ShellState["stages"];
  /** The address of the menu's entry that the screen belongs to. */
  current?: string | undefined;
  /** Leaves the menu only its icons, for a screen that needs the width. */
  isCompact?: boolean;
  children: ReactNode;
}

/** The frame around every screen of a signed-in author. */
export function Shell({
  author,
  basePath,
  menu,
  stages,
  commands,
  maxUploadMb,
  current,
  isCompact,
  children,
}: Props): ReactNode {
  const services = useMemo(
    (): Services => ({ ...SERVICES, maxUploadMb, may: (verb, type) => holds(author, verb, type) }),
    [author, maxUploadMb],
  );
  const state = useMemo(
    (): ShellState => ({
      may: (permission, subject) => holds(author, permission, subject),
      signInUrl: `${basePath}/admin/sign-in`,
      stages,
    }),
    [author, basePath, stages],
  );
  useSignOutOf({ author: author.id, signInUrl: state.signInUrl });
  const [isSearching, setSearching] = useState(false);
  const [isUnfolded, setUnfolded] = useState(false);
  const main = useRef<HTMLElement>(null);

  useEffect(() => {
    // In rich text, these keys make a link, and the editor has taken them by now.
    const onKey = (event: KeyboardEvent): void => {
      if (event.key?.toLowerCase() !== "k" || !(event.ctrlKey || event.metaKey) || event.defaultPrevented)
        return;
      event.preventDefault();
      setSearching(true);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  return (
    <I18nProvider locale="en">
      <ServicesContext value={services}>
        <ShellContext value={state}>
          <div className={styles.shell} data-compact={isCompact || undefined}>
            <nav aria-label="Admin" className={styles.sidebar} data-unfolded={isUnfolded || undefined}>
              {/* A link to a fragment would add a step to the history that the router knows nothing of. */}
              <button className={styles.skip} onClick={() => main.current?.focus()}>
                Skip the menu
              </button>
              <Logo />
              <button
                aria-expanded={isUnfolded}
                className={classes(styles.link, styles.fold)}
                onClick={() => setUnfolded(!isUnfolded)}
              >
                <Menu /> Menu
              </button>
              <div className={styles.links}>
                <button
                  title="Search (Ctrl-K)"
                  aria-keyshortcuts="Control+K Meta+K"
                  className={styles.link}
                  onClick={() => setSearching(true)}
                >
                  <Search />
                  <span className={styles.name}>Search</span>
                  <kbd aria-hidden className={styles.name}>
                    Ctrl K
                  </kbd>
                </button>
                {menu.map((group) => (
                  <MenuLinks
                    key={group.label}
                    {...group}
                    current={current}
                    onFollow={() => setUnfolded(false)}
                  />
                ))}
              </div>
              <div className={styles.foot}>
                <a href={basePath || "/"} target="_blank" title="View the site" className={styles.link}>
                  <ArrowUpRight />
                  <span className={styles.name}>View the site</span>
                </a>
                <AccountMenu name={author.name} />
              </div>
            </nav>
            <main ref={main} tabIndex={-1} className={styles.main}>
              {children}
            </main>
          </div>
          <Toasts />
          <Uploads />
          {isSearching && <Palette {...{ commands, menu }} onClose={() => setSearching(false)} />}
          <Dialogs />
        </ShellContext>
      </ServicesContext>
    </I18nProvider>
  );
}
