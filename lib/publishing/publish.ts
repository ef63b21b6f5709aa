import { z } from "zod";
import { heads } from "#db/schema/content";
import { areOn, lockDraft, refuseMissing, subtreeIds, type Head } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { lockTree } from "#lib/content/tree";
import { findProblems } from "#lib/content/validate";
import { typeNamed } from "#lib/model/model";
import { defineOperation, type Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { applyRelease } from "./release";
import { DRAFT, publicStage } from "./stages";

/** Puts drafts on a stage as one release: all of them, or none if one is not valid. */
export const publish = defineOperation({
  input: z.object({
    ids: z.array(entryId).min(1),
    /** Also publishes every draft below them. */
    subtree: z.boolean().default(false),
    /** By id, the revisions that the author saw. A draft that has changed since is a conflict. */
    baseRevisions: z.record(entryId, revisionId).default({}),
    stage: publicStage,
  }),
  permission: "publish",
  async run({ ids, subtree, baseRevisions, stage }, context) {
    await lockTree(context);
    for (const [id, revision] of Object.entries(baseRevisions)) await lockDraft(context.db, id, revision);
    const drafts = await holdDrafts(context, [
      ...ids,
      ...(subtree ? await subtreeIds(context.db, DRAFT, ids) : []),
    ]);
    refuseInvalid(context, drafts);
    return applyRelease(context, stage, { put: drafts });
  },
});

/** The lock keeps an autosave from deleting a revision that is about to be published. */
async function holdDrafts({ db }: Context, ids: readonly string[]): Promise<Head[]> {
  const drafts = await db.select().from(heads).where(areOn(DRAFT, ids)).for("share");
  return drafts.length === new Set(ids).size ? drafts : refuseMissing();
}

function refuseInvalid({ model }: Context, drafts: readonly Head[]): void {
  const problems = drafts.flatMap(({ id, type, data }) =>
    findProblems(typeNamed(model, type), data).map((problem) => ({ ...problem, entry: id })),
  );
  const [first] = problems;
  if (!first) return;
  const title = drafts.find(({ id }) => id === first.entry)?.title;
  throw new Refusal(
    "invalid",
    `"${title}" can't be published yet. ${first.place}: ${first.message}`,
    problems,
  );
}
