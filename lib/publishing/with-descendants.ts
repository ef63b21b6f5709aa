import { heads } from "#db/schema/content";
import { areOn, subtreeIds, type Head } from "#lib/content/heads";
import { ownedTypes } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";

/** The ids of those that have a child list. */
export function ownersAmong({ model }: Caller, entries: readonly Pick<Head, "id" | "type">[]): string[] {
  return entries
    .filter(({ type }) => ownedTypes(model.types.get(type) ?? { fields: {} }).length > 0)
    .map(({ id }) => id);
}

/** The ids with the entries that they own on the stage and, with `subtree`, the pages below them. */
export async function withDescendants(
  caller: Caller,
  stage: string,
  ids: readonly string[],
  subtree: boolean,
): Promise<string[]> {
  if (ids.length === 0) return [];
  const { db } = caller;
  const tops = subtree
    ? ids
    : ownersAmong(
        caller,
        await db.select({ id: heads.id, type: heads.type }).from(heads).where(areOn(stage, ids)),
      );
  return [...new Set([...ids, ...(await subtreeIds(db, stage, tops))])];
}
