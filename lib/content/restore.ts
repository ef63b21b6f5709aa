import { z } from "zod";
import { permit, permitBelow, permitReach } from "#lib/access/permit";
import { auditEntries } from "#lib/audit/record";
import { announce } from "#lib/jobs/announce";
import { typeNamed } from "#lib/model/model";
import { defineOperation, type Context } from "#lib/operations/operation";
import { refuseProblems } from "#lib/operations/refusal";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { refuseSecondVersion } from "#lib/translations/translate";
import { freeSlug } from "./claim-slug";
import { type RestoredLinks, restoreClearedLinks } from "./cleared-links";
import { findTreeProblem } from "./cycles";
import { findHeads, getDraft, type Head } from "./heads";
import { entryId } from "./ids";
import { pointHeads, removeHeads } from "./point-heads";
import { saveRevision } from "./revisions";
import { freeSortKey } from "./sort-keys";
import { takeFromTrash } from "./trash";
import { lockTree, refuseWrongParent } from "./tree";

/**
 * Brings a deletion back as drafts, to where it was or under `parent`. A slug taken since gets a number. The links that
 * it cleared come back in drafts whose field has not changed since.
 */
export const restore = defineOperation({
  input: z.object({ id: entryId, parent: entryId.optional() }),
  permission: "create",
  async run({ id, parent }, context): Promise<Head & { links: RestoredLinks }> {
    await lockTree(context);
    await permit(context, "create", [id]);
    await permitBelow(context, parent ?? null);
    const ids = await takeFromTrash(context.db, id);
    await permitReach(context, "create", ids);
    const deleted = await findHeads(context.db, TRASH, ids);
    const tops = deleted.filter((head) => head.parent === null || !ids.includes(head.parent));
    const parentOf = (top: Head): string | null => (top.id === id && parent) || top.parent;
    for (const top of tops)
      await refuseWrongParent(context, typeNamed(context.model, top.type), parentOf(top));
    await removeHeads(context, TRASH, ids);
    await announce(context, "added", DRAFT, await pointHeads(context, DRAFT, deleted));
    await auditEntries(context, "restored", deleted);
    for (const top of tops) await fitIn(context, { ...top, stage: DRAFT }, parentOf(top));
    await refuseSecondVersion(context, tops);
    const links = await restoreClearedLinks(context, ids);
    return { ...(await getDraft(context.db, id)), links };
  },
});

async function fitIn(context: Context, draft: Head, parent: string | null): Promise<void> {
  const slug = await freeSlug(context, { ...draft, parent });
  const sortKey = await freeSortKey(context, { ...draft, parent });
  await saveRevision(context, draft, { parent, slug, sortKey });
  const cycle = await findTreeProblem(context.db, DRAFT, typeNamed(context.model, draft.type), [draft.id]);
  if (cycle) refuseProblems([cycle]);
}
