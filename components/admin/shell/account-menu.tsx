"use client";

import { LogOut, Monitor, Moon, Sun, UserRound } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "#components/ui/button";
import { type Action, ActionMenu } from "#components/ui/menu";
import { confirmLeaving } from "#components/ui/use-leave-warning";
import { signOut } from "../sign-in/sign-out";
import { ACCOUNT_PATH } from "./paths";
import styles from "./shell.module.css";
import { THEME_COOKIE, type Theme } from "./theme";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

export const ACCOUNT_ACTIONS: readonly (readonly Action[])[] = [
  [
    { label: "Light theme", icon: Sun, run: () => setTheme("light") },
    { label: "Dark theme", icon: Moon, run: () => setTheme("dark") },
    { label: "System theme", icon: Monitor, run: () => setTheme("system") },
  ],
  [{ label: "Sign out", icon: LogOut, run: signOut }],
];

export function AccountMenu({ name }: { name: string }): ReactNode {
  const router = useRouter();
  const own = {
    label: "Your account",
    icon: UserRound,
    run: () => confirmLeaving() && router.push(ACCOUNT_PATH),
  };
  return (
    <ActionMenu placement="top start" groups={[[own], ...ACCOUNT_ACTIONS]}>
      <Button variant="quiet" aria-label={`Account: ${name}`} className={styles.account}>
        <span className={styles.avatar} data-initial={Array.from(name)[0]} />
        <span className={styles.name}>{name}</span>
      </Button>
    </ActionMenu>
  );
}
