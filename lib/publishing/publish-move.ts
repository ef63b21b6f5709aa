import { z } from "zod";
import { permit } from "#lib/access/permit";
import { type Head, lockDraft } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import type { Content } from "#lib/content/revisions";
import { lockTree } from "#lib/content/tree";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { isSameContent, refuseUnapproved } from "#lib/review/approval";
import { amendOnStages, findOnStages } from "./amend";
import { lockStages } from "./record-release";
import { publicStage, stagesUpTo } from "./stages";

/** Publishes a draft's parents and order, and keeps the text and slug that the stage already has. */
export const publishMove = defineOperation({
  input: z.object({ id: entryId, stage: publicStage }),
  permission: "publish",
  async run({ id, stage }, context) {
    await lockTree(context);
    await lockStages(context);
    await permit(context, "publish", [id]);
    const draft = await lockDraft(context.db, id);
    const stages = stagesUpTo(context, stage);
    const published = await findOnStages(context, stages, id);
    if (published.length === 0)
      throw new Refusal("bad-release", `"${draft.title}" is not published. Publish it as a whole.`);

    const { treeFields } = typeNamed(context.model, draft.type);
    const parents = Object.fromEntries(
      treeFields.filter((name) => name in draft.data).map((name) => [name, draft.data[name]]),
    );
    const { parent, sortKey } = draft;
    const change = ({ data }: Head): Partial<Content> => ({ parent, sortKey, data: { ...data, ...parents } });
    for (const head of published) {
      const moved = { ...head, ...change(head) };
      if (!isSameContent(moved, head)) await refuseUnapproved(context, head.stage, [moved]);
    }
    return amendOnStages(context, published, draft, change);
  },
});
