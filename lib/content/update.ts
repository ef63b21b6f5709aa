import { permit } from "#lib/access/permit";
import { defineOperation } from "#lib/operations/operation";
import { lockDraft } from "./heads";
import { revisionId } from "./ids";
import { save, saveInput } from "./save";
import { lockTree } from "./tree";
import type { Values } from "#lib/fields/contract";

/** A change that is undefined leaves its field as it is. */
export function withChanges(data: Values, changes: Values): Values {
  return {
    ...data,
    ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
  };
}

/** Changes the given fields of a draft, and keeps the rest. */
export const update = defineOperation({
  input: saveInput.extend({ baseRevision: revisionId.optional() }),
  permission: "edit",
  async run({ data, ...input }, context) {
    await lockTree(context);
    await permit(context, "edit", [input.id]);
    const draft = await lockDraft(context.db, input.id, input.baseRevision);

    return save(context, { ...input, baseRevision: draft.revision, data: withChanges(draft.data, data) });
  },
});
