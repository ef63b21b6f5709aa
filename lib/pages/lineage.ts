import { type SQL, sql } from "drizzle-orm";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { isInReach, isVisible } from "#lib/access/visibility";
import { type Topic, topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import type { Head, Judged } from "#lib/content/heads";
import type { Scope } from "#lib/operations/scope";
import { columnIn, literal, literals } from "#lib/queries/columns";
import { inheritableNames } from "./inheritance";

/** A head as JSON has it. */
export type LineageRow = Omit<Head, "updatedAt"> & Judged & { readonly updatedAt: string };

/** The row of heads with the name "heads", as a `LineageRow`. */
export function headAsJson(scope: Scope, data: SQL = sql`data`): SQL {
  return sql`json_build_object('stage', stage, 'id', entry_id, 'revision', revision_id, 'type', type, 'locale', locale,
    'translationGroup', translation_group, 'title', title, 'search', search, 'parent', parent_id, 'slug', slug,
    'sortKey', sort_key, 'data', ${data}, 'modelVersion', model_version, 'hash', hash, 'updatedAt', updated_at,
    'isInReach', ${isInReach(scope, scope.stage, columnIn("heads", "entry_id"))},
    'isVisible', ${isVisible(scope, scope.stage)})`;
}

export const toHead = (row: LineageRow): Head & Judged => ({ ...row, updatedAt: new Date(row.updatedAt) });

/** A page with its ancestors, the website first, as one value. Of their sections, it has only those that can be inherited. */
export function lineageAsJson(scope: Scope, id: SQL): SQL {
  const stage = literal(scope.stage);
  // Taking one key out would have PostgreSQL build all the rest anew, with the sections.
  const handedDown = sql`data - array['sections', 'fields'] || jsonb_build_object('sections', (
    select coalesce(jsonb_object_agg(name, blocks), '{}')
    from unnest(${literals(inheritableNames(scope.model))}) name, lateral (select data -> 'sections' -> name offset 0) own (blocks)
    where blocks is not null))`;
  return sql`(with recursive climb (id, height) as (
      select ${id}, 0
      union all
      select (select parent_id from ${heads} where stage = ${stage} and entry_id = climb.id), height + 1
      from climb where id is not null
    )
    select coalesce(json_agg(${headAsJson(scope, sql`case when height = 0 then data else ${handedDown} end`)} order by height desc), '[]')
    from climb, lateral (select * from ${heads} where stage = ${stage} and entry_id = climb.id limit 1) heads)`;
}

/** The sections that a page takes from its ancestors are noted as it is composed. */
export function topicsOfLineage(lineage: readonly Pick<Head, "id">[]): Topic[] {
  return lineage.map(({ id }, depth) => (depth === lineage.length - 1 ? topic.entry(id) : topic.place(id)));
}

/** The lineage of a page that stands for many addresses: a template, or the page for those that are missing. */
export async function findLineage(scope: Scope, id: string): Promise<(Head & Judged)[]> {
  const [found] = await sharedRead(
    scope,
    (db) =>
      queryRows<{ lineage: LineageRow[] }>(
        db,
        sql`select ${lineageAsJson(scope, sql`${id}::uuid`)} as lineage`,
      ),
    ([{ lineage } = { lineage: [] }]) => [
      ...topicsOfLineage(lineage),
      ...lineage.flatMap((page) => inheritableNames(scope.model).map((name) => topic.section(page.id, name))),
    ],
  );
  return found?.lineage.map(toHead) ?? [];
}
