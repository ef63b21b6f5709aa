import {
  BadgeCheck,
  Boxes,
  CalendarClock,
  Files,
  FileUp,
  Images,
  Inbox,
  LayoutDashboard,
  Mail,
  Plug,
  ScrollText,
  Server,
  Shield,
  Timer,
  Trash2,
  Unlink,
  Users,
  Wrench,
} from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { offeredViews } from "#lib/apps/offered";
import { ASSET } from "#lib/assets/asset";
import { formsOf } from "#lib/forms/forms-of";
import { may } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { WEBSITE } from "#lib/pages/page-data";
import { appPath, DASHBOARD_PATH } from "./paths";
import { type ScreenRoute, SCREENS } from "./screens";

export interface MenuEntry {
  readonly label: string;
  readonly href: string;
  readonly icon: ReactNode;
}

export interface MenuGroup {
  /** Empty for the entries at the top, which have no heading. */
  readonly label: string;
  /** With one, the group folds into a single line, unless it holds the current screen. */
  readonly foldIcon?: ReactNode;
  readonly entries: readonly MenuEntry[];
}

/** The screens that the author may open. */
export function menuFor({ actor, model }: Caller): MenuGroup[] {
  const entry = (label: string, route: ScreenRoute, Icon: ComponentType, type?: string): MenuEntry[] =>
    [SCREENS[route]].flat().some((permission) => may(actor, permission, type))
      ? [{ label, href: route ? `/admin/${route}` : DASHBOARD_PATH, icon: <Icon /> }]
      : [];
  const groups: MenuGroup[] = [
    { label: "", entries: entry("Dashboard", "", LayoutDashboard) },
    {
      label: "Content",
      entries: [
        ...entry("Pages", "pages", Files, WEBSITE),
        ...entry("Assets", "assets", Images, ASSET),
        ...[...model.apps.values()]
          .filter((app) => offeredViews(actor, app).length > 0)
          .map(({ key, label, icon: Icon = Boxes }) => ({ label, href: appPath(key), icon: <Icon /> })),
      ],
    },
    {
      label: "Workflow",
      entries: [
        ...(formsOf(model) ? entry("Submissions", "submissions", Inbox) : []),
        ...entry("Reviews", "reviews", BadgeCheck),
        ...entry("Releases", "releases", CalendarClock),
        ...entry("Reports", "reports", Unlink),
        ...entry("Imports", "imports", FileUp),
        ...entry("Trash", "trash", Trash2),
      ],
    },
    {
      label: "Administration",
      foldIcon: <Wrench />,
      entries: [
        ...entry("Users", "users", Users),
        ...entry("Roles", "roles", Shield),
        ...entry("Audit log", "audit", ScrollText),
        ...entry("Jobs", "jobs", Timer),
        ...entry("Outbox", "outbox", Mail),
        ...entry("Integrations", "integrations", Plug),
        ...entry("Replication", "replication", Server),
      ],
    },
  ];
  return groups.filter(({ entries }) => entries.length > 0);
}
