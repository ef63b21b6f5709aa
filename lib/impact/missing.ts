import { sql } from "drizzle-orm";
import { isAnyOf, queryRows } from "#db/database";
import { heads, links } from "#db/schema/content";
import { findHidden, isOpen, isVisible } from "#lib/access/visibility";
import { idsOf } from "#lib/content/point-heads";
import { may } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { columnIn } from "#lib/queries/columns";
import type { Obstacle } from "./impact";

export interface Missing {
  readonly id: string;
  readonly type: string;
  readonly title: string;
  /** The id of an entry that needs it. */
  readonly neededBy: string;
  readonly isParent: boolean;
  readonly obstacle: Obstacle | null;
}

interface Search {
  /** The stage that lacks them. */
  readonly stage: string;
  /** The entries whose needs are asked for, and the stage that has their versions. */
  readonly ids: readonly string[];
  readonly on: string;
  /** Where a missing entry would come from, with what it needs in turn. */
  readonly source: string;
  readonly except?: Iterable<string>;
}

/** The entries that some others link to or are below and a stage lacks, and what those need that could go along. */
export async function findMissing(caller: Caller, search: Search): Promise<Missing[]> {
  const { stage, source, except = [] } = search;
  const missing: Missing[] = [];
  const seen = new Set([...search.ids, ...except]);
  let { ids: asking, on } = search;
  while (asking.length > 0) {
    const found = (await findNeeded(caller, { stage, source, ids: asking, on })).filter(
      ({ id }) => !seen.has(id),
    );
    for (const one of found) missing.push(one);
    const able = idsOf(found.filter(({ obstacle }) => obstacle === null));
    asking = (await withDescendants(caller, source, able, false)).filter((id) => !seen.has(id));
    on = source;
    for (const id of [...idsOf(found), ...asking]) seen.add(id);
  }
  return missing;
}

type Row = Omit<Missing, "obstacle"> & { isSeen: boolean; isDeleted: boolean; isOnSource: boolean };

async function findNeeded(caller: Caller, { stage, ids, on, source }: Search): Promise<Missing[]> {
  const { db, model, actor } = caller;
  const isOwn = sql`stage = ${on} and ${isAnyOf(sql`entry_id`, ids)}`;
  const rows = await queryRows<Row>(
    db,
    sql`with need as (
          select distinct on (id) * from (
            select target_id as id, entry_id as needed_by, false as is_parent from ${links} where ${isOwn}
            union all select parent_id, entry_id, true from ${heads} where ${isOwn}) every_need
          where not exists (select from ${heads} where stage = ${stage} and entry_id = every_need.id)
          order by id, is_parent desc, needed_by)
        select need.id, type, title, needed_by as "neededBy", is_parent as "isParent",
          ${isVisible(caller, DRAFT, "target")} as "isSeen", stage = ${TRASH} as "isDeleted",
          exists (select from ${heads} where stage = ${source} and entry_id = need.id) as "isOnSource"
        from need join ${heads} target on target.entry_id = need.id and stage in (${DRAFT}, ${TRASH})
        order by title`,
  );
  const isWritable = isOpen(columnIn("heads", "entry_id"), "writers", actor.roles);
  const locked = await findHidden(caller, DRAFT, idsOf(rows), isWritable);
  const obstacleOf = ({ id, type, isSeen, isDeleted, isOnSource }: Row): Obstacle | null => {
    if (!isSeen) return "hidden";
    if (isDeleted) return "deleted";
    if (!may(actor, "publish", type) || locked.has(id)) return "forbidden";
    return isOnSource ? null : "not-on-earlier-stage";
  };
  return rows
    .filter(({ type }) => model.types.has(type))
    .map((row) => {
      const { id, type, title, neededBy, isParent } = row;
      return { id, type, title, neededBy, isParent, obstacle: obstacleOf(row) };
    });
}
