import { z } from "zod";
import { announce } from "#lib/jobs/announce";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { freeSlug } from "./claim-slug";
import { findHeads, type Head } from "./heads";
import { entryId } from "./ids";
import { pointHeads, removeHeads } from "./point-heads";
import { saveRevision } from "./revisions";
import { takeFromTrash } from "./trash";
import { freeSortKey, lockTree, refuseWrongParent } from "./tree";

/** Brings a deletion back as drafts, to where it was or under `parent`. A slug taken since gets a number. */
export const restore = defineOperation({
  input: z.object({ id: entryId, parent: entryId.optional() }),
  permission: "create",
  async run(input, context) {
    await lockTree(context);
    const ids = await takeFromTrash(context.db, input.id);
    const deleted = await findHeads(context.db, TRASH, ids);
    const top = deleted.find(({ id }) => id === input.id) as Head;
    const type = typeNamed(context.model, top.type);
    const parent = input.parent ?? top.parent;
    await refuseWrongParent(context, type, parent);
    const slug = type.isPage ? await freeSlug(context, { ...top, parent }) : top.slug;
    const sortKey = await freeSortKey(context, { ...top, parent });
    await removeHeads(context, TRASH, ids);
    await announce(context, "added", DRAFT, await pointHeads(context, DRAFT, deleted));
    return saveRevision(context, { ...top, stage: DRAFT }, { parent, slug, sortKey });
  },
});
