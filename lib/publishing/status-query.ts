import { sql, type SQL } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { ownedTypes, type EntryType } from "#lib/model/entry-type";
import { columnIn } from "#lib/queries/columns";
import { DRAFT, LIVE } from "./stages";
import type { Status } from "./status";

const ownLiveHead = sql`${heads} live where live.stage = ${LIVE} and live.entry_id = ${columnIn("heads", "entry_id")}`;

const childrenDiffer = sql`exists (
  with recursive below as (
    select entry_id, stage, hash from ${heads} child
    where child.stage in (${DRAFT}, ${LIVE}) and child.parent_id = live.entry_id
    union all
    select child.entry_id, child.stage, child.hash from below
    join ${heads} child on child.stage = below.stage and child.parent_id = below.entry_id
  )
  select from below group by entry_id, hash having count(*) = 1)`;

/** The status of the draft in a row of heads. An entry has changed when one that it owns has. */
export function statusIn(type?: EntryType): SQL<Status> {
  const orOwned = type && ownedTypes(type).length > 0 ? sql`or ${childrenDiffer}` : sql``;
  return sql`coalesce((select case when live.hash <> ${columnIn("heads", "hash")} ${orOwned} then 'changed'
                              else 'published' end from ${ownLiveHead}), 'draft')`;
}

/** Whether the draft in a row of heads is published at another place. */
export function isMovedIn(type?: EntryType): SQL<boolean> {
  const placeIn = (table: string): SQL => {
    const inTrees = (type?.treeFields ?? []).map((name) => sql`${columnIn(table, "data")} ->> ${name}::text`);
    return sql`(${sql.join([columnIn(table, "parent_id"), columnIn(table, "sort_key"), ...inTrees], sql`, `)})`;
  };
  return sql`exists (select from ${ownLiveHead} and ${placeIn("live")} is distinct from ${placeIn("heads")})`;
}
