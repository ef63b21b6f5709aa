import { z } from "zod";
import { permit, permitReach } from "#lib/access/permit";
import { entryId } from "#lib/content/ids";
import { defineOperation } from "#lib/operations/operation";
import { lockStages } from "./record-release";
import { releaseThrough } from "./release";
import { stagesBackTo } from "./stages";
import { withDescendants } from "./with-descendants";

/** Takes entries off the stages, from the last back to the one named or the first, with the entries that they own. Their drafts stay. */
export const unpublish = defineOperation({
  input: z.object({
    ids: z.array(entryId).min(1),
    /** Also unpublishes the pages below them on the stage. Without it, a published child is a refusal. */
    subtree: z.boolean().default(false),
    stage: z.string().optional(),
  }),
  permission: "publish",
  async run({ ids, subtree, stage }, context) {
    await lockStages(context);
    await permit(context, "publish", ids);
    return releaseThrough(context, stagesBackTo(context, stage), async (on) => {
      const remove = await withDescendants(context, on, ids, subtree);
      await permitReach(context, "publish", remove);
      return { remove };
    });
  },
});
