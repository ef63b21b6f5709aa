import { sql } from "drizzle-orm";

import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import { idsOf } from "#lib/content/point-heads";
import type { Scope } from "#lib/operations/scope";
import { literals } from "#lib/queries/columns";
import { defineStatement } from "#lib/queries/statement";
import { NOT_FOUND_SLUG, PAGE } from "./page-data";
import { detailLayoutKeys } from "./templates";

export interface NavigationRow {
  readonly id: string;
  readonly parent: string;
  readonly slug: string;
  readonly title: string;
  readonly description: unknown;
}

interface Top {
  readonly id: string;
  /** It and its ancestors, whose rules hold for the pages below. */
  readonly above: readonly string[];
}

const lookUp = defineStatement<{ from: string; depth: number }, NavigationRow>((scope) => {
  const { model, stage } = scope;
  const isListed = sql`head.stage = ${stage} and head.type = ${PAGE} and head.slug <> ${NOT_FOUND_SLUG}
    and head.data->'hideInNavigation' is distinct from 'true'
    and coalesce(head.data->>'layout', '') <> all(${literals(detailLayoutKeys(model))})
    and ${isVisible(scope, stage, "head")}`;
  const columns = sql`head.entry_id, head.parent_id, head.slug, head.title, head.data->'description', head.sort_key`;
  return sql`with recursive below (id, parent, slug, title, description, sort_key, depth) as (
      select ${columns}, 1 from ${heads} head where head.parent_id = ${sql.placeholder("from")} and ${isListed}
      union all
      select ${columns}, depth + 1 from below join ${heads} head on head.parent_id = below.id and ${isListed}
      where depth < ${sql.placeholder("depth")}
    )
    select id, parent, slug, title, description from below order by sort_key, id`;
});

/** The pages below one, to a depth, in their order and in one statement. A hidden page or a template hides its descendants. */
export function findNavigation(
  scope: Scope,
  { id: from, above }: Top,
  depth: number,
): Promise<NavigationRow[]> {
  return sharedRead(
    scope,
    (db) => lookUp(scope, db, { from, depth }),
    (rows) => [...[from, ...(depth > 1 ? idsOf(rows) : [])].map(topic.menu), ...above.map(topic.place)],
  );
}
