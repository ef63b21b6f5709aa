import {
  Boxes,
  CalendarClock,
  FileQuestion,
  Files,
  Images,
  LayoutDashboard,
  Timer,
  Trash2,
} from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { currentExchange } from "#lib/server/runtime";
import type { AuthorCaller } from "#lib/users/require-author";
import { Shell } from "../lazy";
import { commandsOf } from "../palette/commands";
import {
  appPath,
  ASSETS_PATH,
  DASHBOARD_PATH,
  JOBS_PATH,
  PAGES_PATH,
  RELEASES_PATH,
  TRASH_PATH,
} from "./paths";
import { Screen } from "./screen";

/** The query of a screen's address. A repeated parameter has its first value. */
export type Query = Readonly<Record<string, string | undefined>>;

/** The number in `?page=`, or 1. */
export function pageIn({ page }: Query): number {
  return z.coerce.number().int().min(1).max(1_000_000).catch(1).parse(page);
}

interface Props {
  caller: AuthorCaller;
  current?: string | undefined;
  isCompact?: boolean;
  children: ReactNode;
}

export function AuthorScreen({ caller: { model, actor, root, media }, ...props }: Props): ReactNode {
  const apps = [...model.apps.values()].map(({ key, label, icon: Icon = Boxes }) => ({
    label,
    href: appPath(key),
    icon: <Icon />,
  }));
  const menu = [
    { label: "Dashboard", href: DASHBOARD_PATH, icon: <LayoutDashboard /> },
    { label: "Pages", href: PAGES_PATH, icon: <Files /> },
    { label: "Assets", href: ASSETS_PATH, icon: <Images /> },
    ...apps,
    { label: "Releases", href: RELEASES_PATH, icon: <CalendarClock /> },
    { label: "Jobs", href: JOBS_PATH, icon: <Timer /> },
    { label: "Trash", href: TRASH_PATH, icon: <Trash2 /> },
  ];
  return (
    <Shell
      {...props}
      menu={menu}
      commands={commandsOf(model)}
      maxUploadMb={media.limits.megabytes}
      authorName={actor.name}
      siteUrl={root.basePath || "/"}
    />
  );
}

export function missingScreen(caller: AuthorCaller, explanation: string): ReactNode {
  currentExchange().reply = { status: 404 };
  const back = (
    <Link href={PAGES_PATH} className={buttonLook()}>
      Go to the pages
    </Link>
  );
  return (
    <AuthorScreen caller={caller}>
      <Screen title="Not found">
        <EmptyState icon={FileQuestion} title="There is nothing here" action={back}>
          {explanation}
        </EmptyState>
      </Screen>
    </AuthorScreen>
  );
}
