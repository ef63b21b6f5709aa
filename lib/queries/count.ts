import { and, count, eq, type SQL, sql } from "drizzle-orm";
import { queryRows } from "#db/database";
import { heads, tallies } from "#db/schema/content";
import { closedTo, isVisibleType } from "#lib/access/visibility";
import type { Caller } from "#lib/operations/operation";
import { isSelected, readSelected, type Selection } from "./find-entries";

/** How many entries a selection has. Without a filter, that takes the same time for any number of them. */
export async function countEntries(caller: Caller, selection: Selection): Promise<number> {
  const statement = isWholeType(selection)
    ? talliedCount(caller, selection)
    : sql`select ${count()}::int as total from ${heads} where ${isSelected(caller, selection)}`;
  const [row] = await readSelected(caller, selection, [], (db) =>
    queryRows<{ total: number }>(db, statement),
  );
  return row?.total ?? 0;
}

function isWholeType({ type, where = {}, search = "", languages = [], and: more }: Selection): boolean {
  const hasFilter =
    more !== undefined || search.trim() !== "" || Object.values(where).some((filter) => filter !== undefined);
  return !hasFilter && !(type.isLocalized && languages.length > 0);
}

function talliedCount(caller: Caller, { type: { key }, stage }: Selection): SQL {
  const all = sql`select coalesce(sum(count), 0) from ${tallies} where ${and(eq(tallies.stage, stage), eq(tallies.type, key))}`;
  const closed = sql`select count(*) from (${closedTo(caller, stage)}) closed, lateral (
    select from ${heads} where stage = ${stage} and entry_id = closed.id and type = ${key} limit 1) head`;
  return sql`select case when ${isVisibleType(caller, stage, key)} then (${all}) - (${closed}) else 0 end::int as total`;
}
