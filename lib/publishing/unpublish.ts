import { z } from "zod";
import { subtreeIds } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { defineOperation } from "#lib/operations/operation";
import { applyRelease, lockStage } from "./release";
import { publicStage } from "./stages";

/** Takes entries off a stage as one release. Their drafts stay. */
export const unpublish = defineOperation({
  input: z.object({
    ids: z.array(entryId).min(1),
    /** Also unpublishes what is below them on the stage. Without it, a published child is a refusal. */
    subtree: z.boolean().default(false),
    stage: publicStage,
  }),
  permission: "publish",
  async run({ ids, subtree, stage }, context) {
    await lockStage(context, stage);
    const remove = subtree ? await subtreeIds(context.db, stage, ids) : [...new Set(ids)];
    return applyRelease(context, stage, { remove });
  },
});
