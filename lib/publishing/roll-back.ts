import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { deletions } from "#db/schema/content";
import { releaseItems } from "#db/schema/releases";
import { permitReach } from "#lib/access/permit";
import { restore } from "#lib/content/restore";
import { lockTree } from "#lib/content/tree";
import { findRevisions } from "#lib/history/find-revision";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { applyRelease, lockStage } from "./release";
import { publicStage } from "./stages";

/** Puts each entry of a release back as the stage had it before, in a new release. Drafts stay as they are. */
export const rollBack = defineOperation({
  input: z.object({ number: z.int32().min(1), stage: publicStage }),
  permission: "publish",
  async run({ number, stage }, context) {
    await lockTree(context);
    await lockStage(context, stage);
    const items = await context.db
      .select()
      .from(releaseItems)
      .where(and(eq(releaseItems.stage, stage), eq(releaseItems.number, number)));
    if (items.length === 0)
      throw new Refusal("not-found", `There is no release ${number} that changed entries.`);
    await permitReach(
      context,
      "publish",
      items.map(({ entry }) => entry),
    );
    const earlier = items.flatMap(({ from }) => from ?? []);
    const put = await findRevisions(context, earlier);
    if (put.length < earlier.length) {
      throw new Refusal(
        "bad-release",
        `Release ${number} can't be rolled back: some of what it replaced has been deleted for good, or pruned from the history.`,
      );
    }
    await restoreDeleted(
      context,
      put.map(({ id }) => id),
    );
    const remove = items.filter(({ from }) => from === null).map(({ entry }) => entry);
    return applyRelease(context, stage, { put, remove }, { undoes: number });
  },
});

/** Whatever is published needs a draft. What was deleted last comes back first, since it may hold the others. */
async function restoreDeleted(context: Context, ids: readonly string[]): Promise<void> {
  const deleted = await context.db
    .select()
    .from(deletions)
    .where(isAnyOf(deletions.entry, ids))
    .orderBy(deletions.deletedAt, deletions.root);
  for (const root of [...new Set(deleted.map(({ root }) => root))].toReversed())
    await restore(context, { id: root });
}
