import type { ReactNode } from "react";
import { assetsScreen } from "#components/admin/assets/screen";
import { dashboardScreen } from "#components/admin/dashboard/screen";
import { historyScreen } from "#components/admin/history/screen";
import { planScreen, releaseScreen, releasesScreen } from "#components/admin/releases/screens";
import type { Query } from "#components/admin/shell/author-screen";
import { entryId } from "#lib/content/ids";
import { isRefusal } from "#lib/operations/refusal";
import { type AuthorCaller, requireAuthor } from "#lib/users/require-author";
import { appScreen } from "../admin/apps/screen";
import { entryScreen } from "../admin/editor/entity/screen";
import { liveScreen } from "../admin/editor/live-screen";
import { pageScreen } from "../admin/editor/page/screen";
import { jobsScreen } from "../admin/jobs/screen";
import { pagesScreen } from "../admin/pages/screen";
import { missingScreen } from "../admin/shell/author-screen";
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
  return authorScreen(caller, screen, query).catch((error: unknown) => {
    if (isRefusal(error) && error.code === "not-found") return missingScreen(caller, error.message);
    throw error;
  });
}

async function authorScreen(caller: AuthorCaller, screen: string[], query: Query): Promise<ReactNode> {
  const path = screen.join("/");
  if (path === "") return dashboardScreen(caller);
  if (path === "pages") return pagesScreen(caller, query);
  if (path === "assets") return assetsScreen(caller);
  if (path === "releases") return releasesScreen(caller, query);
  if (path === "trash") return trashScreen(caller, query);
  if (path === "jobs") return jobsScreen(caller, query);

  const [first, ...rest] = screen;
  const last = rest.join("/");
  const id = entryId.safeParse(last).data;
  if (first === "pages") return pageScreen(caller, last);
  if (first === "entries") return entryScreen(caller, last, query);
  if (first === "apps") return appScreen(caller, rest, query);
  if (first === "live") return liveScreen(caller, last);
  if (first === "history" && id) return historyScreen(caller, id, query);
  if (first === "releases" && id) return planScreen(caller, id);
  if (first === "releases" && /^[1-9]\d{0,8}$/.test(last)) return releaseScreen(caller, Number(last));
  return missingScreen(caller, "The admin has no screen at this address.");
}
