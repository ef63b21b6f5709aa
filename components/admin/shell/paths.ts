import type { ViewName } from "#lib/apps/find-view";
import { newId } from "#lib/content/ids";
import type { Path } from "#lib/operations/refusal";

// These leave out the base path, which Next.js adds to links and redirects.

export const DASHBOARD_PATH = "/admin";
export const ASSETS_PATH = "/admin/assets";
export const RELEASES_PATH = "/admin/releases";
export const PAGES_PATH = "/admin/pages";
export const TRASH_PATH = "/admin/trash";
export const JOBS_PATH = "/admin/jobs";
export const USERS_PATH = "/admin/users";
export const ROLES_PATH = "/admin/roles";
export const AUDIT_PATH = "/admin/audit";
export const OUTBOX_PATH = "/admin/outbox";
export const REPLICATION_PATH = "/admin/replication";
export const REVIEWS_PATH = "/admin/reviews";
export const SUBMISSIONS_PATH = "/admin/submissions";
export const REPORTS_PATH = "/admin/reports";
export const IMPORTS_PATH = "/admin/imports";
export const INTEGRATIONS_PATH = "/admin/integrations";
export const ACCOUNT_PATH = "/admin/account";

export const reviewPath = (id: string): string => `${REVIEWS_PATH}/${id}`;
export const submissionPath = (id: string): string => `${SUBMISSIONS_PATH}/${id}`;
export const importPath = (id: string): string => `${IMPORTS_PATH}/${id}`;
export const webhookPath = (id: string): string => `/admin/webhooks/${id}`;

export function userPath({ area, id }: { area: string; id: string }): string {
  return `${USERS_PATH}/${area}/${id}`;
}

export function rolePath(id: string): string {
  return `${ROLES_PATH}/${id.replace(":", "/")}`;
}

export function pagePath(id: string): string {
  return `${PAGES_PATH}/${id}`;
}

/** The editor of an entry of any type, opened at a field or at a problem if one is given. */
export function entryPath(
  id: string,
  at: { field?: Path | undefined; problem?: Path | undefined } = {},
): string {
  const query = Object.entries(at).flatMap(([name, path]) => (path ? [[name, path.join(".")]] : []));
  return `/admin/entries/${id}${query.length > 0 ? `?${new URLSearchParams(query)}` : ""}`;
}

/** The editor of an entry that its first save will make. The id is chosen here, so that a reload finds the same one. */
export function newEntryPath(type: string, parent?: string): string {
  return `${entryPath(newId())}?${new URLSearchParams({ new: type, ...(parent && { parent }) })}`;
}

/** The tree, unfolded down to a page. */
export function treePath(id: string): string {
  return `${PAGES_PATH}?show=${id}`;
}

export function appPath(app: string): string {
  return `/admin/apps/${app}`;
}

export function viewPath({ app, view }: ViewName): string {
  return `${appPath(app)}/${view}`;
}

export function historyPath(id: string): string {
  return `/admin/history/${id}`;
}

export function planPath(id: string): string {
  return `${RELEASES_PATH}/${id}`;
}

/** Without a stage, it is a release of the last. */
export function releasePath(number: number, stage?: string): string {
  return withQuery(`${RELEASES_PATH}/${number}`, { stage: stage === "live" ? undefined : stage });
}

/** Empty parameters are left out. */
export function withQuery(path: string, query: Readonly<Record<string, string | null | undefined>>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}
