import { z } from "zod";
import { inBatches } from "#db/database";
import { deletions, heads } from "#db/schema/content";
import { announce } from "#lib/jobs/announce";
import { authorId } from "#lib/operations/actor";
import { defineOperation } from "#lib/operations/operation";
import { applyRelease } from "#lib/publishing/release";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { areOn, lockDraft, subtreeIds } from "./heads";
import { entryId, revisionId } from "./ids";
import { pointHeads, removeHeads } from "./point-heads";
import { lockTree } from "./tree";

/** Unpublishes an entry with its descendants, and puts their drafts in the trash. */
export const deleteEntry = defineOperation({
  input: z.object({ id: entryId, baseRevision: revisionId }),
  permission: "delete",
  async run({ id, baseRevision }, context) {
    const { db, actor, now } = context;
    await lockTree(context);
    await lockDraft(db, id, baseRevision);
    const ids = await subtreeIds(db, DRAFT, [id]);
    const drafts = await db.select().from(heads).where(areOn(DRAFT, ids)).for("update");
    await applyRelease(context, LIVE, { remove: ids });
    await removeHeads(context, DRAFT, ids);
    await pointHeads(context, TRASH, drafts);
    for (const batch of inBatches(ids)) {
      await db
        .insert(deletions)
        .values(batch.map((entry) => ({ entry, root: id, author: authorId(actor), deletedAt: now })));
    }
    await announce(context, "deleted", DRAFT, drafts);
    return { count: ids.length };
  },
});
