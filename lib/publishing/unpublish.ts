import { z } from "zod";
import { permit, permitReach } from "#lib/access/permit";
import { entryId } from "#lib/content/ids";
import { defineOperation } from "#lib/operations/operation";
import { applyRelease, lockStage } from "./release";
import { publicStage } from "./stages";
import { withDescendants } from "./with-descendants";

/** Takes entries off a stage as one release, with the entries that they own. Their drafts stay. */
export const unpublish = defineOperation({
  input: z.object({
    ids: z.array(entryId).min(1),
    /** Also unpublishes the pages below them on the stage. Without it, a published child is a refusal. */
    subtree: z.boolean().default(false),
    stage: publicStage,
  }),
  permission: "publish",
  async run({ ids, subtree, stage }, context) {
    await lockStage(context, stage);
    await permit(context, "publish", ids);
    const remove = await withDescendants(context, stage, ids, subtree);
    await permitReach(context, "publish", remove);
    return applyRelease(context, stage, { remove });
  },
});
