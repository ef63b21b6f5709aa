import { NIL } from "uuid";
import { inBatches } from "#db/database";
import { formerAddresses } from "#db/schema/releases";
import type { Head } from "#lib/content/heads";
import type { Context } from "#lib/operations/operation";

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
