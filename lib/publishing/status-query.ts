import { sql, type SQL } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { ownedTypes, type EntryType } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { columnIn } from "#lib/queries/columns";
import { DRAFT, LIVE, type PublicStage } from "./stages";
import type { Status } from "./status";

const ownHeadOn = (stage: string): SQL =>
  sql`${heads} live where live.stage = ${stage} and live.entry_id = ${columnIn("heads", "entry_id")}`;

const childrenDiffer = (stage: string): SQL => sql`exists (
  with recursive below as (
    select entry_id, stage, hash from ${heads} child
    where child.stage in (${DRAFT}, ${stage}) and child.parent_id = live.entry_id
    union all
    select child.entry_id, child.stage, child.hash from below
    join ${heads} child on child.stage = below.stage and child.parent_id = below.entry_id
  )
  select from below group by entry_id, hash having count(*) = 1)`;

/** The status of the draft in a row of heads. An entry has changed when one that it owns has. */
export function statusIn(type?: EntryType, stage = LIVE): SQL<Status> {
  const orOwned = type && ownedTypes(type).length > 0 ? sql`or ${childrenDiffer(stage)}` : sql``;
  return sql`coalesce((select case when live.hash <> ${columnIn("heads", "hash")} ${orOwned} then 'changed'
                              else 'published' end from ${ownHeadOn(stage)}), 'draft')`;
}

/** The status of the draft in a row of heads on each stage but the last, in their order. */
export function earlierStatusesIn({ topology }: Caller, type?: EntryType): SQL<Status[]> {
  const statuses = topology.stages.slice(0, -1).map(({ name }) => statusIn(type, name));
  return sql`array[${sql.join(statuses, sql`, `)}]::text[]`;
}

/** Whether the draft in a row of heads is published at another place. */
export function isMovedIn({ topology }: Caller, type?: EntryType): SQL<boolean> {
  const placeIn = (table: string): SQL => {
    const inTrees = (type?.treeFields ?? []).map((name) => sql`${columnIn(table, "data")} ->> ${name}::text`);
    return sql`(${sql.join([columnIn(table, "parent_id"), columnIn(table, "sort_key"), ...inTrees], sql`, `)})`;
  };
  const isMovedOn = ({ name }: PublicStage): SQL =>
    sql`exists (select from ${ownHeadOn(name)} and ${placeIn("live")} is distinct from ${placeIn("heads")})`;
  return sql`(${sql.join(topology.stages.map(isMovedOn), sql` or `)})`;
}
