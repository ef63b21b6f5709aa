import { sql } from "drizzle-orm";
import { NIL } from "uuid";
import { inBatches } from "#db/database";
import { revisions } from "#db/schema/content";
import { formerAddresses, releaseItems, releases } from "#db/schema/releases";
import type { Head } from "#lib/content/heads";
import type { Context } from "#lib/operations/operation";
import { isVoid } from "./record-release";

type Address = Pick<Head, "id" | "parent" | "slug">;

/**
 * Remembers the addresses that entries left in a release. Those of unpublished entries count too, since an
 * entry may come back elsewhere. A row does nothing while its entry is off the stage, or back at that address.
 * Entries at the top have the nil UUID for a parent.
 */
export async function recordFormerAddresses(
  { db }: Context,
  { stage, number }: { stage: string; number: number },
  before: readonly Address[],
  after: readonly Address[],
): Promise<void> {
  const current = new Map(after.map((address) => [address.id, address]));
  const left = before.flatMap(({ id, parent, slug }) => {
    const stayed = current.get(id)?.parent === parent && current.get(id)?.slug === slug;
    return slug === "" || stayed ? [] : [{ stage, parent: parent ?? NIL, slug, entry: id, release: number }];
  });
  const target = [formerAddresses.stage, formerAddresses.parent, formerAddresses.slug, formerAddresses.entry];
  for (const batch of inBatches(left)) {
    await db
      .insert(formerAddresses)
      .values(batch)
      .onConflictDoUpdate({ target, set: { release: number } });
  }
}

/** After a release is cancelled: forgets the addresses that only cancelled releases have given its entries. */
export async function forgetUnseenAddresses({ db }: Context, stage: string, number: number): Promise<void> {
  await db.execute(sql`
    delete from ${formerAddresses} former where stage = ${stage} and release > ${number}
      and entry_id in (select entry_id from ${releaseItems} where stage = ${stage} and number = ${number})
      and not exists (
        select from ${releaseItems} item join ${releases} using (stage, number)
        join ${revisions} revision on revision.id = item.to_revision_id
        where stage = ${stage} and item.entry_id = former.entry_id and not ${isVoid}
          and (coalesce(revision.parent_id, ${NIL}), revision.slug) = (former.parent_id, former.slug))`);
}
