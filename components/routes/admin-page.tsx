import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { requireAuthor } from "#lib/users/require-author";
import { appScreen } from "../admin/apps/screen";
import { entryScreen } from "../admin/editor/entity/screen";
import { liveScreen } from "../admin/editor/live-screen";
import { pageScreen } from "../admin/editor/page/screen";
import { jobsScreen } from "../admin/jobs/screen";
import { pagesScreen } from "../admin/pages/screen";
import { missingScreen } from "../admin/shell/author-screen";
import { PAGES_PATH } from "../admin/shell/paths";
import { setupScreen, signInScreen } from "../admin/sign-in/screens";
import { trashScreen } from "../admin/trash/screen";

interface Props {
  params: Promise<{ screen?: string[] }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** Every screen of the admin. It is one route, so that an upgrade never has to add a file to a project. */
export default async function AdminPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { screen = [] } = await params;
  const query = Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]]),
  );
  const path = screen.join("/");
  if (path === "sign-in") return signInScreen(query);
  if (path === "setup") return setupScreen(query);

  const caller = await requireAuthor();
  if (path === "") redirect(PAGES_PATH);
  if (path === "pages") return pagesScreen(caller, query);
  if (path === "trash") return trashScreen(caller, query);
  if (path === "jobs") return jobsScreen(caller, query);
  const [first, ...rest] = screen;
  if (first === "pages") return pageScreen(caller, rest.join("/"));
  if (first === "entries") return entryScreen(caller, rest.join("/"), query);
  if (first === "apps") return appScreen(caller, rest, query);
  if (first === "live") return liveScreen(caller, rest.join("/"));
  return missingScreen(caller, "The admin has no screen at this address.");
}
