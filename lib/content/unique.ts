import { sql, type SQL } from "drizzle-orm";
import { isAnyOf, queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { titleFor } from "#lib/access/visibility";
import type { Values } from "#lib/fields/contract";
import { labelOf } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import type { Problem } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { columnOf } from "#lib/queries/columns";
import { lowered } from "#lib/queries/where";
import { isSameJson } from "./canonical-json";

/** Text is hashed, since an index entry has a size limit. */
export function uniqueValueOf(type: EntryType, name: string, table: string): SQL {
  const { kind, sqlIn } = columnOf(type, name);
  if (kind === "text") return sql`md5(${lowered(sql`nullif(btrim(${sqlIn(table)}), '')`)})`;
  return ["key", "moment"].includes(kind) ? sql`md5(${sqlIn(table)})` : sql`${sqlIn(table)}`;
}

/** The unique fields whose values differ from the earlier ones. Without earlier ones, all. */
export function uniqueFieldsOf({ fields }: EntryType, data: Values = {}, earlier?: Values): string[] {
  return Object.keys(fields).filter(
    (name) => fields[name]?.options.unique && !(earlier && isSameJson(data[name], earlier[name])),
  );
}

/** For each of the fields, those of these entries that share their value with another on the stage. */
export async function findDuplicates(
  caller: Caller,
  stage: string,
  type: EntryType,
  ids: readonly string[],
  names: readonly string[],
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const name of names) {
    // The subquery keeps the planner to the field's index, whatever it believes of the table's size.
    const found = await queryRows<{ entry: string; holder: string }>(
      caller.db,
      sql`select own.entry_id as entry, holder from ${heads} own, lateral (
          select ${titleFor(caller, stage, "other")} as holder from ${heads} other
          where other.stage = ${stage} and other.type = ${type.key} and other.entry_id <> own.entry_id
            and other.locale is not distinct from own.locale
            and ${uniqueValueOf(type, name, "other")} = ${uniqueValueOf(type, name, "own")}
          order by other.entry_id::text limit 1) first
        where own.stage = ${stage} and ${isAnyOf(sql`own.entry_id`, ids)}`,
    );
    const place = labelOf(name, type.fields[name]?.options ?? {});
    for (const { entry, holder } of found) {
      const message = `This is already used by ${stage === DRAFT ? "" : "the published version of "}"${holder}".`;
      problems.push({ entry, path: [name], place, message, showAtOnce: true });
    }
  }
  return problems;
}
