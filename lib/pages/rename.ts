import { z } from "zod";
import { lockDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { save } from "#lib/content/save";
import { lockTree } from "#lib/content/tree";
import { defineOperation } from "#lib/operations/operation";

/** Changes the title and slug of a page's draft, and nothing else. */
export const rename = defineOperation({
  input: z.object({ id: entryId, baseRevision: revisionId, title: z.string(), slug: z.string().optional() }),
  permission: "edit",
  async run({ title, ...page }, context) {
    await lockTree(context);
    const { data } = await lockDraft(context.db, page.id, page.baseRevision);
    return save(context, { ...page, data: { ...data, title } });
  },
});
