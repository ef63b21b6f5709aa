import { sql, type SQL } from "drizzle-orm";
import { isAnyOf, queryRows, type Database } from "#db/database";
import { heads } from "#db/schema/content";
import { labelOf } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import type { Problem } from "#lib/operations/refusal";
import { columnOf } from "#lib/queries/columns";

/** One of the entries that is its own ancestor on the stage. `parentIn` gives the parent in a row of heads. */
export async function findCycle(
  db: Database,
  stage: string,
  ids: readonly string[],
  parentIn: (table: string) => SQL,
): Promise<{ id: string; title: string } | undefined> {
  // Each ancestor is read once, however many of the entries are below it.
  const rows = await queryRows<{ id: string; title: string; at: string | null }>(
    db,
    sql`with recursive ancestry as (
        select entry_id as id, title, ${parentIn("own")} as at from ${heads} own
        where stage = ${stage} and ${isAnyOf(sql`entry_id`, ids)}
        union
        select parent.* from ancestry, lateral (
          select entry_id, title, ${parentIn("above")} from ${heads} above
          where above.stage = ${stage} and above.entry_id = ancestry.at limit 1) parent
      )
      select * from ancestry where at is not null`,
  );
  const [unseen, given] = [new Map(rows.map((row) => [row.id, row])), new Set(ids)];
  for (const id of ids) {
    const way: typeof rows = [];
    for (let row = unseen.get(id); row; row = unseen.get(row.at ?? "")) {
      way.push(row);
      unseen.delete(row.id);
    }
    const start = way.findIndex((row) => row.id === way.at(-1)?.at);
    const looped = start < 0 ? undefined : way.slice(start).find((row) => given.has(row.id));
    if (looped) return looped;
  }
  return undefined;
}

/** The first cycle through these entries, over any of their type's tree fields. */
export async function findTreeProblem(
  db: Database,
  stage: string,
  type: EntryType,
  ids: readonly string[],
): Promise<Problem | undefined> {
  for (const name of type.treeFields) {
    const looped = await findCycle(db, stage, ids, columnOf(type, name).sqlIn);
    const place = labelOf(name, type.fields[name]?.options ?? {});
    if (looped) {
      return {
        entry: looped.id,
        path: [name],
        place,
        message: `"${looped.title}" would end up below itself.`,
      };
    }
  }
  return undefined;
}
