import { and, eq } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { entryId } from "#lib/content/ids";
import { ANY_HOST } from "#lib/fields/domains/index";
import { localeFor } from "#lib/model/locale";
import type { Caller } from "#lib/operations/operation";
import type { Scope } from "#lib/operations/scope";
import { DRAFT } from "#lib/publishing/stages";
import { findAddresses, siteOf } from "./addresses";
import { findPage, type Found, hostOf, isReadablePath, slugsIn } from "./find-page";
import { WEBSITE } from "./page-data";
import { findDetail } from "./visit";

/** An address as an author pastes or types it, without the base path. */
export interface TypedAddress {
  readonly host: string | undefined;
  readonly slugs: readonly string[];
}

const SCHEME = /^https?:\/\//i;
const HOST = /^(?:localhost|[^/.:?#]+(?:\.[^/.:?#]+)+)(?::\d+)?(?:[/?#]|$)/i;

/** Reads "https://example.org/a?b", "example.org/a", "/a" and "a/b". Undefined for any other text. */
export function readAddress(text: string, basePath: string): TypedAddress | undefined {
  const hasHost = SCHEME.test(text) || HOST.test(text);
  if (/\s/.test(text) || !(hasHost || text.includes("/"))) return undefined;
  const url = URL.parse(
    SCHEME.test(text) ? text : `http://${hasHost ? text : `host/${text.replace(/^\/+/, "")}`}`,
  );
  if (!url || !isReadablePath(url.pathname)) return undefined;
  const path = `${url.pathname}/`.startsWith(`${basePath}/`)
    ? url.pathname.slice(basePath.length)
    : url.pathname;
  return { host: hasHost ? hostOf(url) : undefined, slugs: slugsIn(path) };
}

/**
 * The ids of the entries that are or were at an address, among the drafts or on any stage. It does not ask whether
 * the actor may see them.
 */
export async function findIdsAt(caller: Caller, address: TypedAddress): Promise<string[]> {
  // The addresses of editors, previews and files hold the id.
  const ids = address.slugs.filter((slug) => entryId.safeParse(slug).success);
  for (const stage of [DRAFT, ...caller.topology.stages.map(({ name }) => name)]) {
    const scope = { ...caller, stage };
    for (const { host, slugs } of await candidatesFor(scope, address)) {
      const found = await findPage(scope, host, slugs);
      const id = found && (await findIdAlong(scope, found, slugs));
      if (id) ids.push(id);
    }
  }
  return [...new Set(ids)];
}

/** A path may be on any website, with or without its prefix. So may an address on a host that no website names, such as a stage's. */
async function candidatesFor(
  { db, stage }: Scope,
  { host, slugs }: TypedAddress,
): Promise<{ host: string; slugs: readonly string[] }[]> {
  const websites = await db
    .select({ data: heads.data })
    .from(heads)
    .where(and(eq(heads.stage, stage), eq(heads.type, WEBSITE)))
    .orderBy(heads.sortKey);
  const sites = websites.map(({ data }) => siteOf(data));
  if (host && sites.some(({ domains }) => domains.includes(host))) return [{ host, slugs }];
  // By itself, a text such as "notes.pdf" is no reason to offer every home page.
  if (host && slugs.length === 0) return [{ host, slugs }];
  const mainHost = ({ domains }: (typeof sites)[number]): string => domains[0] ?? ANY_HOST;
  const prefixed = host ? [] : sites.filter(({ prefix }) => prefix && prefix !== slugs[0]);
  return [
    ...[...new Set(sites.map(mainHost))].map((one) => ({ host: one, slugs })),
    ...prefixed.map((site) => ({ host: mainHost(site), slugs: [site.prefix, ...slugs] })),
  ];
}

/** In a visitor's order: a page at its current address, an entry of a template, a page that has moved away. */
async function findIdAlong(
  scope: Scope,
  { ways, website, language }: Pick<Found, "ways" | "website" | "language">,
  slugs: readonly string[],
): Promise<string | undefined> {
  const way = ways.find(({ depth }) => depth === slugs.length);
  if (way?.detours === 0) return way.id;
  const locale = localeFor(scope.model.locales, siteOf({ language }).language);
  const detail = await findDetail({ ...scope, website, locale }, { ways }, [...slugs]);
  return detail?.entry?.head.id ?? way?.id;
}

/** The id of the page or entry that these slugs lead to from a page, on the scope's stage. */
export async function findIdBelow(
  scope: Scope,
  page: string,
  slugs: readonly string[],
): Promise<string | undefined> {
  const { db, stage } = scope;
  const address = (await findAddresses(db, stage, [page])).get(page);
  if (!address) return undefined;
  const ways = [{ id: page, depth: 0, detours: 0 }];
  let parent = page;
  for (const slug of slugs) {
    const [child] = await db
      .select({ id: heads.id })
      .from(heads)
      .where(and(eq(heads.stage, stage), eq(heads.parent, parent), eq(heads.slug, slug)));
    if (!child) break;
    parent = child.id;
    ways.unshift({ id: parent, depth: ways.length, detours: 0 });
  }
  return findIdAlong(scope, { ...address, ways }, slugs);
}
