import { z } from "zod";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { refuseTakenSlug } from "./claim-slug";
import { lockDraft } from "./heads";
import { entryId, revisionId } from "./ids";
import { saveRevision } from "./revisions";
import { lockTree, position, refuseCycle, refuseWrongParent, sortKeyAt } from "./tree";

/** Gives a draft another parent, or another place among its siblings. Its descendants follow unchanged. */
export const move = defineOperation({
  input: z.object({ id: entryId, baseRevision: revisionId, parent: entryId.nullable(), position }),
  permission: "edit",
  async run({ id, baseRevision, parent, position }, context) {
    await lockTree(context);
    const draft = await lockDraft(context.db, id, baseRevision);
    const type = typeNamed(context.model, draft.type);
    await refuseWrongParent(context, type, parent);
    await refuseCycle(context, draft, parent);
    if (type.isPage) await refuseTakenSlug(context, { ...draft, parent });
    const sortKey = await sortKeyAt(context, { ...draft, parent }, position);
    return saveRevision(context, draft, { parent, sortKey });
  },
});
