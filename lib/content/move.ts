import { z } from "zod";
import { permit, permitBelow, permitReach } from "#lib/access/permit";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { publishMove } from "#lib/publishing/publish-move";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { refuseTakenSlug } from "./claim-slug";
import { findHead, lockDraft, subtreeIds } from "./heads";
import { entryId, revisionId } from "./ids";
import { saveRevision } from "./revisions";
import { publishesOnSave, waitsForApproval } from "./settle";
import { normalizeSlug } from "./slugs";
import { position, sortKeyAt } from "./sort-keys";
import { lockTree, refuseCycle, refuseWrongParent } from "./tree";
import { update } from "./update";

/** Gives a draft another parent, or another place among its siblings. Its descendants follow unchanged. */
export const move = defineOperation({
  input: z.object({
    id: entryId,
    baseRevision: revisionId,
    /** Defaults to the parent that it has. */
    parent: entryId.nullable().optional(),
    /** Moves it in the tree over this field, and not in the store's own. */
    field: z.string().optional(),
    position: position.unwrap().optional(),
    /** For a page that is renamed as it moves, since its old slug may be taken there. */
    slug: z.string().transform(normalizeSlug).optional(),
  }),
  permission: "edit",
  async run({ id, baseRevision, field, ...to }, context) {
    await lockTree(context);
    await permit(context, "edit", [id]);
    let draft = await lockDraft(context.db, id, baseRevision);
    const type = typeNamed(context.model, draft.type);
    if (field !== undefined && !type.treeFields.includes(field)) {
      throw new Refusal("invalid", `"${type.key}" has no tree over "${field}".`);
    }
    if (field) draft = await update(context, { id, data: { [field]: to.parent }, keepDraft: true });
    const parent = field || to.parent === undefined ? draft.parent : to.parent;
    const at = to.position ?? (parent === draft.parent ? undefined : "last");
    if (parent !== draft.parent) {
      await permitBelow(context, parent);
      await permitReach(context, "edit", await subtreeIds(context.db, DRAFT, [id]));
    }
    await refuseWrongParent(context, type, parent);
    await refuseCycle(context, draft, parent);
    const slug = (type.isPage && to.slug) || draft.slug;
    if (parent !== draft.parent || slug !== draft.slug)
      await refuseTakenSlug(context, { ...draft, parent, slug });
    const sortKey = at ? await sortKeyAt(context, { ...draft, parent }, at) : draft.sortKey;
    const moved = await saveRevision(context, draft, { parent, slug, sortKey });
    const isAutomatic =
      publishesOnSave(context, type, { autosave: false, keepDraft: false }) &&
      !(field && (await waitsForApproval(context, moved)));
    if (isAutomatic && (await findHead(context.db, LIVE, id))) await publishMove(context, { id });
    return moved;
  },
});
