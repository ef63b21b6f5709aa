import { permit } from "#lib/access/permit";
import { defineOperation } from "#lib/operations/operation";
import { lockDraft } from "./heads";
import { revisionId } from "./ids";
import { save, saveInput } from "./save";
import { lockTree } from "./tree";

/** Changes the given fields of a draft, and keeps the rest. */
export const update = defineOperation({
  input: saveInput.extend({ baseRevision: revisionId.optional() }),
  permission: "edit",
  async run({ data, ...input }, context) {
    await lockTree(context);
    await permit(context, "edit", [input.id]);
    const draft = await lockDraft(context.db, input.id, input.baseRevision);
    const changes = Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
    return save(context, { ...input, baseRevision: draft.revision, data: { ...draft.data, ...changes } });
  },
});
