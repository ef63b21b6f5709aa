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
  const [looped] = await queryRows<{ id: string; title: string }>(
    db,
    sql`with recursive ancestry as (
          select entry_id as id, title, ${parentIn("own")} as at from ${heads} own
          where stage = ${stage} and ${isAnyOf(sql`entry_id`, ids)}
          union
          select ancestry.id, ancestry.title, ${parentIn("above")} from ancestry
          join ${heads} above on above.stage = ${stage} and above.entry_id = ancestry.at
        )
        select id, title from ancestry where at = id limit 1`,
  );
  return looped;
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
