import { and, count, eq, getTableColumns, type SQL } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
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

/** What the selection names, as far as the actor may see it. */
export function isSelected(
  caller: Caller,
  { type, stage, where, search = "", languages = [], and: more }: Selection,
): SQL {
  return and(
    eq(heads.stage, stage),
    eq(heads.type, type.key),
    isVisible(caller, stage),
    conditionOf(type, where),
    matchesSearch(search),
    type.isLocalized ? isReadIn(languages) : undefined,
    more,
  ) as SQL;
}

/** Heads in order, with the cursor for those that follow. */
export async function findEntries(
  caller: Caller,
  selection: Selection,
  { orderBy, limit, offset = 0, cursor }: Window,
): Promise<{ heads: Head[]; next: string | null }> {
  const { db, model } = caller;
  const order = orderOf(model, selection.type, orderBy);
  const orderName = [selection.type.key, orderBy].flat().join();
  const rows = await db
    .select({ ...getTableColumns(heads), place: placeIn(order) })
    .from(heads)
    .where(and(isSelected(caller, selection), cursor ? isAfter(cursor, order, orderName) : undefined))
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
export function findAll(caller: Caller, selection: Selection, orderBy?: OrderBy): Promise<Head[]> {
  const order = orderOf(caller.model, selection.type, orderBy).map(directed);
  return caller.db
    .select()
    .from(heads)
    .where(isSelected(caller, selection))
    .orderBy(...order);
}

export async function countEntries(caller: Caller, selection: Selection): Promise<number> {
  const [row] = await caller.db.select({ total: count() }).from(heads).where(isSelected(caller, selection));
  return row?.total ?? 0;
}
