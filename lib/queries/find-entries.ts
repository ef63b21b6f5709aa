import { and, count, eq, getTableColumns, type SQL } from "drizzle-orm";
import { heads } from "#db/schema/content";
import type { Head } from "#lib/content/heads";
import type { EntryType } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { isReadIn } from "#lib/translations/queries";
import { cursorAt, isAfter, placeIn } from "./cursor";
import { directed, orderOf } from "./order";
import type { OrderBy, Where } from "./query";
import { conditionOf, matchesSearch } from "./where";

/** Some of the entries of one type. */
export interface Selection {
  readonly type: EntryType;
  readonly stage: string;
  readonly where?: Where | undefined;
  readonly search?: string | undefined;
  /** For a localized type: this language, with its fallbacks for what it lacks. */
  readonly languages?: readonly string[];
  /** A further condition on the row of heads. */
  readonly and?: SQL | undefined;
}

export interface Window {
  readonly orderBy?: OrderBy | undefined;
  readonly limit: number;
  readonly offset?: number | undefined;
  readonly cursor?: string | null | undefined;
}

export function isSelected({ type, stage, where, search = "", languages = [], and: more }: Selection): SQL {
  return and(
    eq(heads.stage, stage),
    eq(heads.type, type.key),
    conditionOf(type, where),
    matchesSearch(search),
    type.isLocalized ? isReadIn(languages) : undefined,
    more,
  ) as SQL;
}

/** Heads in order, with the cursor for those that follow. */
export async function findEntries(
  { db, model }: Caller,
  selection: Selection,
  { orderBy, limit, offset = 0, cursor }: Window,
): Promise<{ heads: Head[]; next: string | null }> {
  const order = orderOf(model, selection.type, orderBy);
  const orderName = [selection.type.key, orderBy].flat().join();
  const rows = await db
    .select({ ...getTableColumns(heads), place: placeIn(order) })
    .from(heads)
    .where(and(isSelected(selection), cursor ? isAfter(cursor, order, orderName) : undefined))
    .orderBy(...order.map(directed))
    .offset(offset)
    .limit(limit + 1);
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    heads: rows.slice(0, limit).map(({ place, ...head }) => head),
    next: last ? cursorAt(last.place, orderName) : null,
  };
}

/** Every selected head, in order. */
export function findAll({ db, model }: Caller, selection: Selection, orderBy?: OrderBy): Promise<Head[]> {
  const order = orderOf(model, selection.type, orderBy).map(directed);
  return db
    .select()
    .from(heads)
    .where(isSelected(selection))
    .orderBy(...order);
}

export async function countEntries({ db }: Caller, selection: Selection): Promise<number> {
  const [row] = await db.select({ total: count() }).from(heads).where(isSelected(selection));
  return row?.total ?? 0;
}
