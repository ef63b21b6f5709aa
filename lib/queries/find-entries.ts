import { and, eq, getTableColumns, or, type SQL } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { isVisible } from "#lib/access/visibility";
import { TEMPLATES, topic } from "#lib/cache/topics";
import { type Read, sharedRead } from "#lib/cache/track";
import { isRecord } from "#lib/content/canonical-json";
import type { Head } from "#lib/content/heads";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import type { EntryType } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { isReadIn } from "#lib/translations/queries";
import { fieldIn } from "./columns";
import { cursorAt, type Place, placeIn, rangesAfter } from "./cursor";
import { directed, orderOf, reversed, type SortKey } from "./order";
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
  /** The size of the selection, if it is known. A window near the end is then read from there. */
  readonly total?: number;
}

type Row = Head & { place: Place };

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
  { orderBy, limit, offset = 0, cursor, total }: Window,
): Promise<{ heads: Head[]; next: string | null }> {
  const order = orderOf(caller.model, selection.type, orderBy);
  const orderName = [selection.type.key, orderBy].flat().join();
  const read = (range: SQL | undefined, skipped: number, count: number, direct = directed): Promise<Row[]> =>
    readSelected(caller, selection, order, (db) =>
      db
        .select({ ...getTableColumns(heads), place: placeIn(order) })
        .from(heads)
        .where(and(isSelected(caller, selection), range))
        .orderBy(...order.map(direct))
        .offset(skipped)
        .limit(count),
    );

  const rows: Row[] = [];
  if (cursor) {
    const ranges = rangesAfter(cursor, order, orderName);
    for (const range of offset > 0 ? [or(...ranges)] : ranges) {
      if (rows.length <= limit) rows.push(...(await read(range, offset, limit + 1 - rows.length)));
    }
  } else if (total !== undefined && offset > total / 2) {
    const count = Math.max(Math.min(limit + 1, total - offset), 0);
    rows.push(...(await read(undefined, Math.max(total - offset - count, 0), count, reversed)).reverse());
  } else rows.push(...(await read(undefined, offset, limit + 1)));

  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    heads: rows.slice(0, limit).map(({ place, ...head }) => head),
    next: last ? cursorAt(last.place, orderName) : null,
  };
}

/** Every selected head, in order. */
export function findAll(caller: Caller, selection: Selection, orderBy?: OrderBy): Promise<Head[]> {
  const order = orderOf(caller.model, selection.type, orderBy);
  return readSelected(caller, selection, order, (db) =>
    db
      .select()
      .from(heads)
      .where(isSelected(caller, selection))
      .orderBy(...order.map(directed)),
  );
}

/** The ids that a selection keeps to, if it names any. */
function idsNamedBy({
  type,
  where: { id } = {},
}: Pick<Selection, "type" | "where">): readonly unknown[] | undefined {
  if (fieldIn(type, "id")) return undefined;
  return typeof id === "string" ? [id] : isRecord(id) && Array.isArray(id.in) ? id.in : undefined;
}

/** Any change to its type may change a list, unless that is of entries that it names. */
export function readSelected<Result>(
  { db, model }: Caller,
  selection: Selection,
  order: readonly SortKey[],
  read: Read<Result>,
): Promise<Result> {
  const { type, stage, languages = [] } = selection;
  const ids = type.isPage || languages.length > 0 ? undefined : idsNamedBy(selection);
  return sharedRead({ db, stage }, read, () => [
    ...(ids ? ids.map(String).map(topic.entry) : [topic.type(type.key)]),
    ...order.flatMap(({ farTypes = [] }) => farTypes.map(topic.type)),
    ...(detailLayoutsOf(model, type.key).length > 0 ? [TEMPLATES] : []),
  ]);
}
