import { z } from "zod";
import { ADMIN_AREA } from "#lib/access/grants";
import type { Area } from "#lib/model/area";
import type { Model } from "#lib/model/model";
import type { Hold, Permission } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";

/** The ready pages below an area's path, and what each asks of whoever opens it. */
export const ACCOUNT_PAGES = {
  "sign-in": "public",
  code: "public",
  "sign-out": "public",
  register: "public",
  verify: "public",
  recover: "public",
  invitation: "public",
  terms: "public",
  "password-policy": "public",
  setup: "public",
  rescue: "public",
  account: "account",
  email: "account",
  // Deleting the account is the way out for a member who declines the terms.
  "delete-account": "accept-terms",
  password: "change-password",
  "two-factor": "set-up-two-factor",
} as const satisfies Record<string, Permission>;

export type AccountPage = keyof typeof ACCOUNT_PAGES;

/** Where a user gets rid of each hold. */
export const HOLD_PAGES: Readonly<Record<Hold, AccountPage>> = {
  "accept-terms": "terms",
  "change-password": "password",
  "set-up-two-factor": "two-factor",
};

type Query = Readonly<Record<string, string | undefined>>;

export function hasPage({ key, passwords, registration, terms }: Area, page: AccountPage): boolean {
  if (page === "setup" || page === "rescue") return key === ADMIN_AREA;
  if (page === "delete-account") return key !== ADMIN_AREA;
  if (page === "register") return passwords && registration !== undefined;
  if (page === "terms") return terms !== undefined;
  return passwords || !["recover", "password", "password-policy"].includes(page);
}

/** The ready page at a decoded path below the base path, if there is one. */
export function accountPageAt({ areas }: Model, path: string): { area: Area; page: AccountPage } | undefined {
  const [, start, name = ""] = path.match(/^(\/[^/]+)\/([^/]+)$/) ?? [];
  const area = [...areas.values()].find((one) => one.path === start);
  const page = name as AccountPage;
  return area && Object.hasOwn(ACCOUNT_PAGES, name) && hasPage(area, page) ? { area, page } : undefined;
}

/** The path of a ready page, or the address of the site's own page in its place. The query is merged into it. */
export function accountUrl(
  { root }: Pick<Caller, "root">,
  area: Area,
  page: AccountPage,
  query: Query = {},
): string {
  const target = (area.urls as Query | undefined)?.[page] ?? `${area.path}/${page}`;
  const isPath = target.startsWith("/");
  const url = new URL(isPath ? root.basePath + target : target, root.origin);
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
  return isPath ? url.pathname + url.search + url.hash : url.href;
}

/** A whole address for a mail. Nothing in it comes from a request. Members are sent to the last stage. */
export function linkTo(caller: Caller, area: Area, page: AccountPage, token?: string, next?: string): string {
  const origin = (area.key !== ADMIN_AREA && caller.topology.stages.at(-1)?.origin) || caller.ownOrigin;
  return new URL(accountUrl(caller, area, page, { t: token, next }), origin).href;
}

/** It is on the configured origin, since that is where the provider sends the user back to. */
export function providerUrl(
  { ownOrigin, root }: Caller,
  area: Area,
  provider: string,
  next?: string,
): string {
  const query = next ? `?${new URLSearchParams({ next })}` : "";
  return `${ownOrigin}${root.basePath}/api/auth/${area.key}/signin/${provider}${query}`;
}

/** The path and query in `next`, unless it could lead to another site. */
export function localPath(next: string | null | undefined): string | undefined {
  const origin = "http://local.invalid";
  if (!next?.startsWith("/") || !URL.canParse(next, origin)) return undefined;
  const url = new URL(next, origin);
  return url.origin === origin && !url.pathname.startsWith("//")
    ? url.pathname + url.search + url.hash
    : undefined;
}

const MAX_MAILED_PATH = 1000;

/** Where a mailed link leads on to. Whatever is not a short local path is dropped. */
export const mailedNext = z
  .string()
  .optional()
  .transform((next) => {
    const path = localPath(next);
    return path && path.length <= MAX_MAILED_PATH ? path : undefined;
  });

/** A request's path and query as `next` holds them: without the base path, and without what Next.js adds. */
export function wayBackTo(url: URL, basePath: string): string {
  const query = new URLSearchParams(url.search);
  query.delete("_rsc");
  return (url.pathname.slice(basePath.length) || "/") + (query.size > 0 ? `?${query}` : "");
}
