import { sql } from "drizzle-orm";
import { queryRows, type Database } from "#db/database";
import { heads } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { normalizeSlug } from "#lib/content/slugs";
import { ANY_HOST } from "#lib/fields/domains/index";
import { NOT_FOUND_SLUG, WEBSITE } from "./page-data";

export interface Found {
  /** The pages that are, or were, at the address or at its first `depth` slugs. The deepest and best come first. */
  readonly ways: readonly { readonly id: string; readonly depth: number; readonly detours: number }[];
  readonly website: string;
  readonly notFoundPage: string | null;
}

export function slugsIn(path: string): string[] {
  return path.split("/").filter(Boolean).map(decodeURIComponent).map(normalizeSlug);
}

/**
 * Looks an address up in one statement. Undefined means that no website has the host.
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
    sql`with recursive website as (
          select entry_id from ${heads}
          where stage = ${stage} and type = ${WEBSITE} and data->'domains' ?| array[${host}, ${ANY_HOST}]
          order by data->'domains' ? ${host} desc limit 1
        ), walk (id, depth, detours, release) as (
          select entry_id, 0, 0, 0 from website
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
        select entry_id as website,
          (select json_agg(walk order by depth desc, detours, release desc)
           from walk join ${heads} on stage = ${stage} and entry_id = id) as ways,
          (select entry_id from ${heads}
           where stage = ${stage} and parent_id = website.entry_id and slug = ${NOT_FOUND_SLUG}) as "notFoundPage"
        from website`,
  );
  return found;
}
