import { sql } from "drizzle-orm";
import { type Database, queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { findHead, type Head } from "#lib/content/heads";
import { normalizeSlug } from "#lib/content/slugs";
import { ANY_HOST } from "#lib/fields/domains/index";
import type { Scope } from "#lib/operations/scope";
import { NOT_FOUND_SLUG, WEBSITE } from "./page-data";

export interface Found {
  /** The pages that are, or were, at the address or at its first `depth` slugs. The deepest and best come first. */
  readonly ways: readonly { readonly id: string; readonly depth: number; readonly detours: number }[];
  readonly website: string;
  readonly language: string | null;
  readonly notFoundPage: string | null;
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
  db: Database,
  stage: string,
  host: string,
  slugs: readonly string[],
): Promise<Found | undefined> {
  const [found] = await queryRows<Found>(
    db,
    sql`with recursive host as (
          select entry_id, data, case when data->'domains' ? ${host} then ${host} else ${ANY_HOST} end as domain
          from ${heads} where stage = ${stage} and type = ${WEBSITE} and data->'domains' ?| array[${host}, ${ANY_HOST}]
          order by data->'domains' ? ${host} desc, coalesce(data->>'prefix', '') = '' desc, entry_id limit 1
        ), website as (
          select other.entry_id, other.data->>'language' as language, 1 as depth from ${heads} other, host
          where stage = ${stage} and type = ${WEBSITE} and other.data->>'prefix' = ${slugs[0] ?? null}
            and (other.data->'domains' ? domain or translation_group = host.entry_id)
          union all
          select entry_id, data->>'language', 0 from host
          order by depth desc limit 1
        ), walk (id, depth, detours, release) as (
          select entry_id, depth, 0, 0 from website
          union
          select step.entry_id, depth + 1, detours + step.detour, greatest(walk.release, step.release)
          from walk,
            lateral (select (${sql.param(slugs)}::text[])[depth + 1] as slug) wanted,
            lateral (
              select entry_id, 0 as detour, 0 as release from ${heads}
              where stage = ${stage} and parent_id = walk.id and slug = wanted.slug
              union all
              select entry_id, 1, release from ${formerAddresses}
              where stage = ${stage} and parent_id = walk.id and slug = wanted.slug
            ) step
        )
        select entry_id as website, language,
          (select json_agg(walk order by walk.depth desc, detours, release desc)
           from walk join ${heads} on stage = ${stage} and entry_id = id) as ways,
          (select entry_id from ${heads}
           where stage = ${stage} and parent_id = website.entry_id and slug = ${NOT_FOUND_SLUG}) as "notFoundPage"
        from website`,
  );
  return found;
}

/** The website that an address is on, whether or not it has a page there. */
export async function findWebsite({ db, stage, root }: Scope, url: URL): Promise<Head | undefined> {
  const found = await findPage(
    db,
    stage,
    hostOf(url),
    slugsIn(url.pathname.slice(root.basePath.length)).slice(0, 1),
  );
  return found && findHead(db, stage, found.website);
}

export const hostOf = ({ hostname }: URL): string => hostname.replace(/\.$/, "");
