import { and, desc, eq, gt, lt, ne } from "drizzle-orm";
import { generateKeyBetween } from "fractional-indexing";
import { z } from "zod";
import { lock } from "#db/database";
import { heads } from "#db/schema/content";
import type { EntryType } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";
import { areSiblings, findHead, getDraft, lineageOf, type Head } from "./heads";
import { entryId } from "./ids";

/** A place among siblings. */
export const position = z
  .union([z.literal("last"), z.object({ before: entryId }), z.object({ after: entryId })])
  .default("last");

export type Position = z.output<typeof position>;

/**
 * Whatever changes the drafts' parents, slugs or order, or locks more than one draft, takes this lock first.
 * Saving text does not need it.
 */
export function lockTree({ db }: Context): Promise<void> {
  return lock(db, `stage:${DRAFT}`);
}

export async function refuseWrongParent(
  { db }: Context,
  type: EntryType,
  parentId: string | null,
): Promise<void> {
  const kind = type.label.toLowerCase();
  if (parentId === null) {
    if (type.parents.length > 0) throw new Refusal("bad-parent", `A ${kind} needs a parent. Choose one.`);
    return;
  }
  const parent = await findHead(db, DRAFT, parentId);
  if (!parent) throw new Refusal("bad-parent", "The parent has been deleted. Choose another.");
  if (!type.parents.includes(parent.type)) {
    throw new Refusal("bad-parent", `A ${kind} can't be placed under "${parent.title}".`);
  }
}

export async function refuseCycle({ db }: Context, draft: Head, parent: string | null): Promise<void> {
  if (parent !== null && (await lineageOf(db, DRAFT, parent)).some(({ id }) => id === draft.id)) {
    throw new Refusal("bad-parent", `"${draft.title}" can't be moved into itself.`);
  }
}

/** A sort key that puts the entry at this position. No sibling's key changes. */
export async function sortKeyAt(
  { db }: Context,
  entry: Pick<Head, "id" | "type" | "parent">,
  at: Position,
): Promise<string> {
  const others = and(areSiblings(DRAFT, entry), ne(heads.id, entry.id));
  const nearest = async (side: "below" | "above", key?: string): Promise<string | null> => {
    const beyond = key === undefined ? undefined : (side === "below" ? lt : gt)(heads.sortKey, key);
    const order = side === "below" ? desc(heads.sortKey) : heads.sortKey;
    const [row] = await db
      .select({ key: heads.sortKey })
      .from(heads)
      .where(and(others, beyond))
      .orderBy(order)
      .limit(1);
    return row?.key ?? null;
  };
  if (at === "last") return generateKeyBetween(await nearest("below"), null);
  const { parent, sortKey, title } = await getDraft(db, "before" in at ? at.before : at.after);
  if (parent !== entry.parent) {
    throw new Refusal("conflict", `"${title}" has moved elsewhere in the meantime. Look again and retry.`);
  }
  return "before" in at
    ? generateKeyBetween(await nearest("below", sortKey), sortKey)
    : generateKeyBetween(sortKey, await nearest("above", sortKey));
}

/** The entry's own sort key, or the next one if a sibling has taken it. */
export async function freeSortKey(context: Context, entry: Head): Promise<string> {
  const [holder] = await context.db
    .select({ id: heads.id })
    .from(heads)
    .where(and(areSiblings(DRAFT, entry), eq(heads.sortKey, entry.sortKey)));
  return holder ? sortKeyAt(context, entry, { after: holder.id }) : entry.sortKey;
}
