import { z } from "zod";
import { permit, permitReach } from "#lib/access/permit";
import { holdDrafts, lockDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { idsOf, type Version } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import { findProblemsOfAll } from "#lib/content/validate-many";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { refuseUnapproved } from "#lib/review/approval";
import { lockStages } from "./record-release";
import { releaseThrough } from "./release";
import { DRAFT, publicStage, stageNamed, stagesUpTo } from "./stages";
import { findDisowned, withDescendants, withVisibleDescendants } from "./with-descendants";

/** Puts drafts on a stage and those before it, with the entries that they own: all of them, or none if one is not valid. */
export const publish = defineOperation({
  input: z.object({
    ids: z.array(entryId).min(1),
    /** Also publishes every page below them. */
    subtree: z.boolean().default(false),
    /** Further drafts for the same release, without the pages below them. */
    alongside: z.array(entryId).default([]),
    /** By id, the revisions that the author saw. A draft that has changed since is a conflict. */
    baseRevisions: z.record(entryId, revisionId).default({}),
    stage: publicStage,
  }),
  permission: "publish",
  async run({ ids, subtree, alongside, baseRevisions, stage }, context) {
    await lockTree(context);
    await lockStages(context);
    await permit(context, "publish", [...ids, ...alongside]);
    for (const [id, revision] of Object.entries(baseRevisions)) await lockDraft(context.db, id, revision);
    const drafts = await holdDrafts(context.db, [
      ...(await withVisibleDescendants(context, ids, subtree)),
      ...(await withDescendants(context, DRAFT, alongside, false)),
    ]);
    await permitReach(context, "publish", idsOf(drafts));
    await refuseInvalid(context, stageNamed(context, stage).name, drafts);
    if (context.actor.kind !== "system")
      await refuseUnapproved(context, stageNamed(context, stage).name, drafts);
    return releaseThrough(context, stagesUpTo(context, stage), async (on) => ({
      put: drafts,
      remove: await findDisowned(context, on, drafts),
    }));
  },
});

/** Refuses the first of these that can't be published, with the problems of all. */
export async function refuseInvalid(
  context: Context,
  stage: string,
  drafts: readonly Version[],
): Promise<void> {
  const problems = await findProblemsOfAll(context, stage, drafts);
  const [first] = problems;
  if (!first) return;
  const title = drafts.find(({ id }) => id === first.entry)?.title;
  throw new Refusal(
    "invalid",
    `"${title}" can't be published yet. ${first.place}: ${first.message}`,
    problems,
  );
}
