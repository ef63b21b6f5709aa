import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { deletions } from "#db/schema/content";
import { releaseItems, releases } from "#db/schema/releases";
import { permitReach } from "#lib/access/permit";
import { idsOf } from "#lib/content/point-heads";
import { restore } from "#lib/content/restore";
import { lockTree } from "#lib/content/tree";
import { findRevisions } from "#lib/history/find-revision";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { isVoid, lockStages } from "./record-release";
import { applyRelease, findPlacements, type Release, releaseThrough } from "./release";
import { publicStage, type PublicStage, stageNamed, stagesBackTo, stagesUpTo } from "./stages";

/** What the entry in a row of release_items had before, passing over releases that were cancelled. */
const revisionBefore = sql<string | null>`(
  select case when is_void then from_revision_id else to_revision_id end from (
    select item.*, number = release_items.number or ${isVoid} as is_void
    from ${releaseItems} item join ${releases} using (stage, number)
    where stage = release_items.stage and entry_id = release_items.entry_id and number <= release_items.number) earlier
  order by is_void, case when is_void then number else -number end limit 1)`;

/** Puts each entry of a release back as the stage had it before, in a new release. Drafts stay as they are. */
export const rollBack = defineOperation({
  input: z.object({ number: z.int32().min(1), stage: publicStage }),
  permission: "publish",
  async run({ number, stage }, context) {
    await lockTree(context);
    await lockStages(context);
    return undoRelease(context, stageNamed(context, stage), number);
  },
});

/** A cancellation leaves alone what a later release has changed. The caller holds the locks. */
export async function undoRelease(
  context: Context,
  stage: PublicStage,
  number: number,
  { isCancelling = false } = {},
): Promise<Release> {
  const all = await context.db
    .select({ entry: releaseItems.entry, to: releaseItems.to, from: revisionBefore })
    .from(releaseItems)
    .where(and(eq(releaseItems.stage, stage.name), eq(releaseItems.number, number)));
  if (all.length === 0) throw new Refusal("not-found", `There is no release ${number} that changed entries.`);
  const ids = all.map(({ entry }) => entry);
  await permitReach(context, "publish", ids);
  const shown = await findPlacements(context, stage.name, ids);
  const items = all.filter(({ entry, to }) => !isCancelling || (shown.get(entry)?.revision ?? null) === to);

  const earlier = items.flatMap(({ from }) => from ?? []);
  const put = await findRevisions(context, earlier);
  if (put.length < earlier.length) {
    throw new Refusal(
      "bad-release",
      `Release ${number} can't be rolled back: some of what it replaced has been deleted for good, or pruned from the history.`,
    );
  }
  const remove = items.filter(({ from }) => from === null).map(({ entry }) => entry);
  await refuseOnLaterStage(context, stage, remove);
  await restoreDeleted(context, idsOf(put));
  await releaseThrough(context, stagesUpTo(context, stage.key).slice(0, -1), async (on) => {
    const present = await findPlacements(context, on, idsOf(put));
    return { put: put.filter(({ id }) => !present.has(id)) };
  });
  return applyRelease(context, stage.name, { put, remove }, { undoes: number, isCancelling });
}

/** No stage has an entry that the one before it lacks. */
async function refuseOnLaterStage(context: Context, stage: PublicStage, ids: string[]): Promise<void> {
  for (const { name, label } of stagesBackTo(context, stage.key).slice(0, -1)) {
    const [shown] = (await findPlacements(context, name, ids)).values();
    if (shown)
      throw new Refusal("bad-release", `"${shown.title}" is on ${label} too. Take it off there first.`);
  }
}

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
