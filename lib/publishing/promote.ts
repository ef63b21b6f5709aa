import { z } from "zod";
import { permit, permitReach } from "#lib/access/permit";
import { findHeads } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { refuseUnapproved } from "#lib/review/approval";
import { lockStages } from "./record-release";
import { applyRelease } from "./release";
import { publicStage, stagesUpTo } from "./stages";
import { findDisowned, withDescendants } from "./with-descendants";

/** Puts on a stage what the stage before it shows of some entries, whatever has become of their drafts. */
export const promote = defineOperation({
  input: z.object({
    ids: z.array(entryId).min(1),
    /** Further entries for the same release, which those need. */
    alongside: z.array(entryId).default([]),
    stage: publicStage,
  }),
  permission: "publish",
  async run({ ids: selected, alongside, stage }, context) {
    const ids = [...selected, ...alongside];
    await lockTree(context);
    await lockStages(context);
    await permit(context, "publish", ids);
    const [to, from] = stagesUpTo(context, stage).toReversed();
    if (!to || !from)
      throw new Refusal("invalid", `"${stage}" is the first stage, so nothing comes before it.`);

    const put = await findHeads(context.db, from.name, await withDescendants(context, from.name, ids, false));
    if (ids.some((id) => !idsOf(put).includes(id))) {
      throw new Refusal("bad-release", `This is not on ${from.label}. Publish it there first.`);
    }
    await permitReach(context, "publish", idsOf(put));
    await refuseUnapproved(context, to.name, put);
    return applyRelease(context, to.name, { put, remove: await findDisowned(context, to.name, put) });
  },
});
