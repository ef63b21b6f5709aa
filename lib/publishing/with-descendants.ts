import { sql } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { findHidden, isVisible } from "#lib/access/visibility";
import { areOn, subtreeIds, type Head } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import { ownedTypes } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { PAGE } from "#lib/pages/page-data";
import { DRAFT } from "./stages";

/** The ids of those that have a child list. */
function ownersAmong({ model }: Caller, entries: readonly Pick<Head, "id" | "type">[]): string[] {
  return entries
    .filter(({ type }) => ownedTypes(model.types.get(type) ?? { fields: {} }).length > 0)
    .map(({ id }) => id);
}

/** Like `withDescendants` on the drafts, without the pages that are hidden from the actor and what is below those. */
export async function withVisibleDescendants(
  caller: Caller,
  ids: readonly string[],
  subtree: boolean,
): Promise<string[]> {
  const all = await withDescendants(caller, DRAFT, ids, subtree);
  const below = subtree ? all.filter((id) => !ids.includes(id)) : [];
  const hidden = await findHidden(
    caller,
    DRAFT,
    below,
    sql`(${heads.type} <> ${PAGE} or ${isVisible(caller, DRAFT)})`,
  );
  const left = new Set(await subtreeIds(caller.db, DRAFT, [...hidden]));
  return all.filter((id) => !left.has(id) || ids.includes(id));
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

/** The entries that have left the child lists of these drafts, and are still on the stage. */
export async function findDisowned(
  caller: Caller,
  stage: string,
  drafts: readonly Version[],
): Promise<string[]> {
  const staying = new Set(idsOf(drafts));
  const below = await subtreeIds(caller.db, stage, ownersAmong(caller, drafts));
  return below.filter((id) => !staying.has(id));
}
