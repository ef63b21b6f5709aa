import { sql } from "drizzle-orm";

import { heads } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { type Topic, topic, WEBSITES } from "#lib/cache/topics";
import { ownRead } from "#lib/cache/track";
import { findHead, type Head, type Judged } from "#lib/content/heads";
import { normalizeSlug } from "#lib/content/slugs";
import { ANY_HOST } from "#lib/fields/domains/index";
import type { Scope } from "#lib/operations/scope";
import { literal } from "#lib/queries/columns";
import { defineStatement } from "#lib/queries/statement";
import { lineageAsJson, type LineageRow, toHead, topicsOfLineage } from "./lineage";
import { NOT_FOUND_SLUG, WEBSITE } from "./page-data";

export interface Found {
  /** The pages that are, or were, at the address or at its first `depth` slugs. The deepest and best come first. */
  readonly ways: readonly { readonly id: string; readonly depth: number; readonly detours: number }[];
  readonly website: string;
  readonly language: string | null;
  readonly notFoundPage: string | null;
  /** That of the best way, if it leads all the way. */
  readonly lineage: readonly (Head & Judged)[];
}

/** Whether its escapes spell text that the database can take. */
export function isReadablePath(path: string): boolean {
  try {
    return !decodeURIComponent(path).includes("\0");
  } catch {
    return false;
  }
}

export function slugsIn(path: string): string[] {
  return path.split("/").filter(Boolean).map(decodeURIComponent).map(normalizeSlug);
}

/**
 * Looks an address up in one statement. Undefined means that no website has the host. A website whose prefix is the
 * first slug wins, if it shares the host or is a translation of the host's website.
 *
 * Each step follows current and former addresses alike, so `/a/x` still leads to its page when another page has
 * taken `/a`. The way with the fewest former addresses wins, and then the most recent.
 */
export async function findPage(
  scope: Scope,
  host: string,
  slugs: readonly string[],
): Promise<Found | undefined> {
  const [row] = await ownRead(
    scope,
    (db) => lookUp(scope, db, { host, slugs }),
    ([found]) => topicsOf(found, slugs),
  );
  if (!row) return undefined;
  const { walk, lineage, ...found } = row;
  return { ...found, ways: walk.filter(({ isShown }) => isShown), lineage: lineage.map(toHead) };
}

interface Row extends Omit<Found, "ways" | "lineage"> {
  /** A former address may lead through a page that is not on the stage. */
  readonly walk: readonly (Found["ways"][number] & { readonly isShown: boolean })[];
  readonly lineage: readonly LineageRow[];
}

function topicsOf(found: Row | undefined, slugs: readonly string[]): Topic[] {
  if (!found) return [WEBSITES];
  const steps = found.walk.flatMap(({ id, depth }) => [
    topic.place(id),
    ...slugs.slice(depth, depth + 1).map((slug) => topic.address(id, slug)),
  ]);
  return [WEBSITES, ...steps, ...topicsOfLineage(found.lineage)];
}

const lookUp = defineStatement<{ host: string; slugs: readonly string[] }, Row>((scope) => {
  // With literals, and with values that the planner can't see into, a prepared statement keeps one plan.
  const [stage, website, anyHost] = [literal(scope.stage), literal(WEBSITE), literal(ANY_HOST)];
  const [host, slugs] = [
    sql`(select ${sql.placeholder("host")}::text)`,
    sql`(select ${sql.placeholder("slugs")}::text[])`,
  ];
  const best = sql`(select id from way where "isShown" and depth = cardinality(${slugs}) order by detours, release desc limit 1)`;
  return sql`with recursive host as (
          select entry_id, data, case when data->'domains' ? ${host} then ${host} else ${anyHost} end as domain
          from ${heads} where stage = ${stage} and type = ${website} and data->'domains' ?| array[${host}, ${anyHost}]
          order by data->'domains' ? ${host} desc, coalesce(data->>'prefix', '') = '' desc, entry_id limit 1
        ), website as (
          select other.entry_id, other.data->>'language' as language, 1 as depth from ${heads} other, host
          where stage = ${stage} and type = ${website} and other.data->>'prefix' = ${slugs}[1]
            and (other.data->'domains' ? domain or translation_group = host.entry_id)
          union all
          select entry_id, data->>'language', 0 from host
          order by depth desc limit 1
        ), walk (id, depth, detours, release) as (
          select entry_id, depth, 0, 0 from website
          union
          select step.entry_id, depth + 1, detours + step.detour, greatest(walk.release, step.release)
          from walk,
            lateral (select ${slugs}[depth + 1] as slug) wanted,
            lateral (
              select entry_id, 0 as detour, 0 as release from ${heads}
              where stage = ${stage} and parent_id = walk.id and slug = wanted.slug
              union all
              select entry_id, 1, release from ${formerAddresses}
              where stage = ${stage} and parent_id = walk.id and slug = wanted.slug
            ) step
    ), way as (
      select walk.*, (select true from ${heads} where stage = ${stage} and entry_id = walk.id) is not null as "isShown" from walk
    )
    select entry_id as website, language,
      (select json_agg(way order by way.depth desc, detours, release desc) from way) as walk,
      ${lineageAsJson(scope, best)} as lineage,
          (select entry_id from ${heads}
           where stage = ${stage} and parent_id = website.entry_id and slug = ${literal(NOT_FOUND_SLUG)}) as "notFoundPage"
        from website`;
});

/** The website that an address is on, whether or not it has a page there. */
export async function findWebsite(scope: Scope, url: URL): Promise<Head | undefined> {
  const { db, stage, root } = scope;
  const found = await findPage(
    scope,
    hostOf(url),
    slugsIn(url.pathname.slice(root.basePath.length)).slice(0, 1),
  );
  return found && findHead(db, stage, found.website);
}

export const hostOf = ({ hostname }: URL): string => hostname.replace(/\.$/, "");
