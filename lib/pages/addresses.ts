import { sql, type SQL } from "drizzle-orm";
import { queryRows, type Database } from "#db/database";
import { heads } from "#db/schema/content";
import { topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import { areOn, type Head } from "#lib/content/heads";
import type { Values } from "#lib/fields/contract";
import { ANY_HOST } from "#lib/fields/domains/index";
import { readValue } from "#lib/fields/values";
import { localeFor } from "#lib/model/locale";
import type { Model } from "#lib/model/model";
import { columnIn, literal } from "#lib/queries/columns";
import { PAGE, WEBSITE } from "./page-data";
import { websiteOnlyFields } from "./page-fields";

/** Where a page is on a stage. */
export interface Address {
  readonly id: string;
  readonly title: string;
  readonly website: string;
  readonly domains: readonly string[];
  readonly language: string;
  /** They begin with the website's prefix, if it has one. */
  readonly slugs: readonly string[];
}

/** Where the installation is reached: at FOOTLIGHT_URL, or else where the request came to. */
export interface Root {
  readonly origin: string;
  readonly basePath: string;
}

/** Where a website is, and in which language. */
export function siteOf(data: Values): Pick<Address, "domains" | "language"> & { prefix: string } {
  const { domains, language, prefix } = websiteOnlyFields;
  return {
    domains: readValue(domains, data.domains),
    language: readValue(language, data.language),
    prefix: readValue(prefix, data.prefix),
  };
}

/** The locale that a lineage's website reads. */
export function localeOf({ locales }: Model, [website]: readonly Head[]): string | undefined {
  return website && localeFor(locales, siteOf(website.data).language);
}

type Place = Omit<Address, "domains" | "language">;

function addressOn(website: Values, place: Place): Address {
  const { prefix, ...site } = siteOf(website);
  return { ...place, ...site, slugs: prefix ? [prefix, ...place.slugs] : place.slugs };
}

/** A page and those above it, the topmost first: each with its slug and, if it is a website, its own fields. */
export type Trail = readonly (readonly [id: string, slug: string, website: Values | null])[];

/** The trail of the row of heads with this name. It is null for an entity. */
export function trailIn(table: string): SQL<Trail | null> {
  const [stage, id] = [columnIn(table, "stage"), columnIn(table, "entry_id")];
  return sql`case when ${columnIn(table, "type")} in (${literal(PAGE)}, ${literal(WEBSITE)}) then (
    with recursive climb (id, slug, website, above, height) as (
      select null::uuid, null::text collate "C", null::jsonb, ${id}, 0
      union all
      select up.entry_id, up.slug, case when up.type = ${literal(WEBSITE)} then up.data - array['sections', 'fields'] end, up.parent_id, height + 1
      from climb, lateral (select * from ${heads} one where one.stage = ${stage} and one.entry_id = climb.above limit 1) up
    )
    select json_agg(json_build_array(id, slug, website) order by height desc) from climb where height > 0) end`;
}

interface Trailed {
  readonly id: string;
  readonly title: string;
  readonly trail: Trail | null;
}

/** Undefined for what is not on a website. */
export function addressOf({ id, title, trail }: Trailed): Address | undefined {
  const [[website, , site] = [], ...below] = trail ?? [];
  return website && site
    ? addressOn(site, { id, title, website, slugs: below.map(([, slug]) => slug) })
    : undefined;
}

export async function findTrails(
  source: { db: Database; stage: string },
  ids: readonly string[],
  only: SQL = sql`true`,
): Promise<(Trailed & { trail: Trail })[]> {
  if (ids.length === 0) return [];
  const rows = await sharedRead(
    source,
    (db) =>
      queryRows<Trailed>(
        db,
        sql`select entry_id as id, title, ${trailIn("heads")} as trail from ${heads} where ${areOn(source.stage, ids)} and ${only}`,
      ),
    (found) => [...ids, ...found.flatMap(({ trail }) => trail?.map(([id]) => id) ?? [])].map(topic.place),
  );
  return rows.flatMap(({ trail, ...page }) => (trail ? { ...page, trail } : []));
}

/** The addresses of those of the pages that are on the stage, by id, in one statement. */
export async function findAddresses(
  db: Database,
  stage: string,
  ids: readonly string[],
  only?: SQL,
): Promise<Map<string, Address>> {
  const addresses = (await findTrails({ db, stage }, ids, only)).flatMap((page) => addressOf(page) ?? []);
  return new Map(addresses.map((address) => [address.id, address]));
}

/** The address of each page in a lineage, which starts with its website. */
export function addressesAlong(lineage: readonly Head[]): Address[] {
  const [website] = lineage;
  if (!website) return [];

  const slugs = lineage.slice(1).map(({ slug }) => slug);
  return lineage.map(({ id, title }, depth) =>
    addressOn(website.data, { id, title, website: website.id, slugs: slugs.slice(0, depth) }),
  );
}

export function pathOf({ slugs }: Pick<Address, "slugs">, { basePath }: Root): string {
  return basePath + slugs.map((slug) => `/${encodeURIComponent(slug)}`).join("") || "/";
}

/** The page's address at its website's main domain. The protocol and the port are the installation's. */
export function absoluteUrlOf(address: Address, root: Root): string {
  const url = new URL(pathOf(address, root), root.origin);
  const [main = ANY_HOST] = address.domains;
  if (main !== ANY_HOST) url.hostname = main;
  return url.href;
}

/** A path within the same website, and a whole address from anywhere else. */
export function urlFrom(website: string | undefined, address: Address, root: Root): string {
  return address.website === website ? pathOf(address, root) : absoluteUrlOf(address, root);
}

/** What a Location header says to get from one address to another. A path that begins "//" would read as a host. */
export function locationFrom({ origin }: URL, to: URL): string {
  return to.origin === origin && !to.pathname.startsWith("//") ? to.pathname + to.search + to.hash : to.href;
}

/** The whole address of a file at the top of a website, or without a path that of the website. */
export function fileUrl({ root }: { readonly root: Root }, website: Head, ...path: string[]): string {
  const home = addressesAlong([website])[0] as Address;
  return absoluteUrlOf({ ...home, slugs: [...home.slugs, ...path] }, root);
}

/** The whole address of each language version, by its `hreflang`. The first is also the one for any other language. */
export function hreflangsOf(versions: readonly Address[], root: Root): Record<string, string> {
  const urls = versions.map((address) => [address.language, absoluteUrlOf(address, root)]);
  return urls.length > 1 ? { ...Object.fromEntries(urls), "x-default": urls[0]?.[1] } : {};
}
