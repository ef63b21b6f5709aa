import { z } from "zod";
import { permit } from "#lib/access/permit";
import { findHead, lockDraft } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { addRevisions, contentHash } from "#lib/content/revisions";
import { lockTree } from "#lib/content/tree";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { applyRelease, lockStage } from "./release";
import { publicStage } from "./stages";

/** Publishes a draft's parents and order, and keeps the text and slug that the stage already has. */
export const publishMove = defineOperation({
  input: z.object({ id: entryId, stage: publicStage }),
  permission: "publish",
  async run({ id, stage }, context) {
    await lockTree(context);
    await lockStage(context, stage);
    await permit(context, "publish", [id]);
    const draft = await lockDraft(context.db, id);
    const published = await findHead(context.db, stage, id);
    if (!published)
      throw new Refusal("bad-release", `"${draft.title}" is not published. Publish it as a whole.`);
    const { treeFields } = typeNamed(context.model, draft.type);
    const parents = treeFields.filter((name) => name in draft.data).map((name) => [name, draft.data[name]]);
    const data = { ...published.data, ...Object.fromEntries(parents) };
    const moved = { ...published, parent: draft.parent, sortKey: draft.sortKey, data };
    const existing = [draft, published].find(({ hash }) => hash === contentHash(moved));
    return applyRelease(context, stage, {
      put: existing ? [existing] : await addRevisions(context, [moved]),
    });
  },
});
