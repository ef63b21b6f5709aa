import { and, desc, eq, gt, lt, ne, type SQL } from "drizzle-orm";
import { generateKeyBetween } from "fractional-indexing";
import { z } from "zod";
import { heads } from "#db/schema/content";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { areSiblings, getDraft, inTreeOrder, type Head } from "./heads";
import { entryId } from "./ids";

/** In a partial order, the entries whose keys are below this one are pinned. */
export const FIRST_UNPINNED = "a0";

/** A place among siblings. In a partial order, "pinned" is after those that are pinned, and "last" unpins. */
export const position = z
  .union([
    z.enum(["first", "last", "pinned"]),
    z.object({ before: entryId }),
    z.object({ after: entryId }),
    z.object({ index: z.int().min(0) }),
  ])
  .default("last");

export type Position = z.output<typeof position>;

type Placed = Pick<Head, "id" | "type" | "parent">;

/** A sort key that puts the entry at this position. No sibling's key changes, however many there are. */
export async function sortKeyAt(context: Context, entry: Placed, at: Position): Promise<string> {
  const { db, model } = context;
  const isPartial = model.types.get(entry.type)?.entity?.ordering === "partial";
  const others = and(areSiblings(DRAFT, entry), eq(heads.type, entry.type), ne(heads.id, entry.id));
  const keyOfFirst = async (where: SQL | undefined, order: SQL[], offset = 0): Promise<string | null> => {
    const query = db.select({ key: heads.sortKey }).from(heads).where(and(others, where));
    return (
      (
        await query
          .orderBy(...order)
          .offset(offset)
          .limit(1)
      )[0]?.key ?? null
    );
  };
  const before = async (key: string): Promise<string> => {
    const limit = isPartial && key > FIRST_UNPINNED ? FIRST_UNPINNED : key;
    return generateKeyBetween(await keyOfFirst(lt(heads.sortKey, limit), [desc(heads.sortKey)]), limit);
  };
  const last = async (): Promise<string> => {
    const key = await keyOfFirst(undefined, [desc(heads.sortKey)]);
    return key === null || key < FIRST_UNPINNED ? FIRST_UNPINNED : generateKeyBetween(key, null);
  };
  const beforeOrLast = (key: string | null): Promise<string> =>
    key === null && !isPartial ? last() : before(key ?? FIRST_UNPINNED);

  if (at === "last") return last();
  if (at === "pinned") return before(FIRST_UNPINNED);
  if (at === "first" || "index" in at) {
    return beforeOrLast(await keyOfFirst(undefined, inTreeOrder, at === "first" ? 0 : at.index));
  }
  const key = await keyOfSibling(context, entry, "before" in at ? at.before : at.after);
  if (isPartial && key >= FIRST_UNPINNED) return last();
  return "before" in at ? before(key) : beforeOrLast(await keyOfFirst(gt(heads.sortKey, key), inTreeOrder));
}

async function keyOfSibling({ db }: Context, entry: Placed, id: string): Promise<string> {
  const { parent, sortKey } = await getDraft(db, id);
  if (parent === entry.parent) return sortKey;
  throw new Refusal("conflict", "Its neighbour has moved elsewhere in the meantime. Look again and retry.");
}

/** The entry's own sort key, or the next one if a sibling has taken it. */
export async function freeSortKey(context: Context, entry: Head): Promise<string> {
  const [holder] = await context.db
    .select({ id: heads.id })
    .from(heads)
    .where(and(areSiblings(DRAFT, entry), eq(heads.sortKey, entry.sortKey), ne(heads.id, entry.id)));
  return holder ? sortKeyAt(context, entry, { after: holder.id }) : entry.sortKey;
}
