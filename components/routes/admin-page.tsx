import { connection } from "next/server";
import type { ReactNode } from "react";
import { integrationsScreen, webhookScreen } from "#components/admin/integrations/screens";
import { reportsScreen } from "#components/admin/reports/screen";
import { reviewScreen, reviewsScreen } from "#components/admin/review/screens";
import { submissionScreen, submissionsScreen } from "#components/admin/submissions/screens";
import { entryId } from "#lib/content/ids";
import { authorize } from "#lib/operations/actor";
import { isRefusal, type RefusalCode } from "#lib/operations/refusal";
import { matchRoute } from "#lib/server/match-route";
import { currentExchange } from "#lib/server/runtime";
import { type AuthorCaller, requireAuthor } from "#lib/users/require-author";
import { appScreen } from "../admin/apps/screen";
import { assetsScreen } from "../admin/assets/screen";
import { auditScreen } from "../admin/audit/screen";
import { dashboardScreen } from "../admin/dashboard/screen";
import { entryScreen } from "../admin/editor/entity/screen";
import { liveScreen } from "../admin/editor/live-screen";
import { pageScreen } from "../admin/editor/page/screen";
import { historyScreen } from "../admin/history/screen";
import { importScreen, importsScreen } from "../admin/imports/screens";
import { jobsScreen } from "../admin/jobs/screen";
import { outboxScreen } from "../admin/outbox/screen";
import { pagesScreen } from "../admin/pages/screen";
import { planScreen, releaseScreen, releasesScreen } from "../admin/releases/screens";
import { replicationScreen } from "../admin/replication/screen";
import { roleScreen, rolesScreen } from "../admin/roles/screens";
import { missingScreen, type Query } from "../admin/shell/author-screen";
import { type ScreenRoute, SCREENS } from "../admin/shell/screens";
import { accountScreen } from "../admin/sign-in/screen";
import { trashScreen } from "../admin/trash/screen";
import { userScreen } from "../admin/users/user-screen";
import { usersScreen } from "../admin/users/users-screen";

interface Props {
  params: Promise<{ screen?: string[] }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** `rest` is what follows the first segment. */
type Render = (caller: AuthorCaller, query: Query, ...rest: string[]) => ReactNode | Promise<ReactNode>;

const nowhere = (caller: AuthorCaller): ReactNode =>
  missingScreen(caller, "The admin has no screen at this address.");

const byId =
  (render: Render): Render =>
  (caller, query, id = "") =>
    entryId.safeParse(id).success ? render(caller, query, id) : nowhere(caller);

const RENDERS: Readonly<Record<ScreenRoute, Render>> = {
  "": dashboardScreen,
  pages: pagesScreen,
  "pages/*": (caller, _query, id) => pageScreen(caller, id),
  "entries/*": (caller, query, id) => entryScreen(caller, id, query),
  "history/*": byId((caller, query, id) => historyScreen(caller, id, query)),
  "live/*": liveScreen,
  assets: assetsScreen,
  "apps/*": appScreen,
  "apps/*/*": appScreen,
  releases: releasesScreen,
  "releases/*": (caller, query, id) => {
    if (entryId.safeParse(id).success) return planScreen(caller, id, query);
    return /^[1-9]\d{0,8}$/.test(id) ? releaseScreen(caller, Number(id), query) : nowhere(caller);
  },
  reviews: reviewsScreen,
  "reviews/*": byId(reviewScreen),
  submissions: submissionsScreen,
  "submissions/*": byId((caller, _query, id) => submissionScreen(caller, id)),
  reports: reportsScreen,
  imports: importsScreen,
  "imports/*": byId((caller, _query, id) => importScreen(caller, id)),
  trash: trashScreen,
  jobs: jobsScreen,
  users: usersScreen,
  "users/*/*": (caller, _query, area, id) =>
    entryId.safeParse(id).success ? userScreen(caller, area, id) : nowhere(caller),
  roles: rolesScreen,
  "roles/*/*": (caller, _query, area, key) => roleScreen(caller, area, key),
  audit: auditScreen,
  outbox: outboxScreen,
  replication: replicationScreen,
  integrations: integrationsScreen,
  "webhooks/*": byId(webhookScreen),
};

const STATUSES: Partial<Record<RefusalCode, 400 | 403 | 404>> = {
  invalid: 400,
  forbidden: 403,
  "not-found": 404,
};

/** Every screen of the admin. It is one route, so that an upgrade never has to add a file to a project. */
export default async function AdminPage({ params, searchParams }: Props): Promise<ReactNode> {
  await connection();
  const { account } = currentExchange();
  if (account) return accountScreen(account.page, account.sheet);

  const caller = await requireAuthor();
  const { screen = [] } = await params;
  const query = Object.fromEntries(
    Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]]),
  );
  const route = matchRoute(SCREENS, screen);
  if (route === undefined) return nowhere(caller);
  try {
    authorize(caller.actor, SCREENS[route]);
    return await RENDERS[route](caller, query, ...screen.slice(1));
  } catch (error) {
    if (!isRefusal(error) || !STATUSES[error.code]) throw error;
    return missingScreen(caller, error.message, STATUSES[error.code]);
  }
}
