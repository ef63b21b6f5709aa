import { Boxes, FileQuestion, Files, Timer, Trash2 } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { buttonLook } from "#components/ui/button-look";
import { EmptyState } from "#components/ui/empty-state";
import { currentExchange } from "#lib/server/runtime";
import type { AuthorCaller } from "#lib/users/require-author";
import { Shell } from "../lazy";
import { appPath, JOBS_PATH, PAGES_PATH, TRASH_PATH } from "./paths";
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

export function AuthorScreen({ caller: { model, actor, root }, ...props }: Props): ReactNode {
  const apps = [...model.apps.values()].map(({ key, label, icon: Icon = Boxes }) => ({
    label,
    href: appPath(key),
    icon: <Icon />,
  }));
  const menu = [
    { label: "Pages", href: PAGES_PATH, icon: <Files /> },
    ...apps,
    ...(model.jobs.length + model.listeners.length > 0
      ? [{ label: "Jobs", href: JOBS_PATH, icon: <Timer /> }]
      : []),
    { label: "Trash", href: TRASH_PATH, icon: <Trash2 /> },
  ];
  return <Shell {...props} menu={menu} authorName={actor.name} siteUrl={root.basePath || "/"} />;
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
