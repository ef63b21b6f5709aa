import { z } from "zod";
import { permit } from "#lib/access/permit";
import { create } from "#lib/content/create";
import { getDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { tidySlug } from "#lib/content/slugs";
import { update } from "#lib/content/update";
import { mergeForm } from "#lib/editing/merge-form";
import { publishingMessages } from "#lib/fields/values";
import { defineOperation } from "#lib/operations/operation";
import { refuseProblems } from "#lib/operations/refusal";
import { PAGE, WEBSITE } from "./page-data";
import { titleFields } from "./page-fields";

const names = z.object({ title: z.string().trim(), slug: z.string().transform(tidySlug).optional() });

/** A draft may have any title, but a dialog that asks for one takes only what can be published. */
function refuseUnpublishableTitle(title: string): void {
  refuseProblems(
    publishingMessages(titleFields.title, title).map((message) => ({
      path: ["title"],
      place: "Title",
      message,
    })),
  );
}

/** Makes the draft of a page or, without a parent, of a website. Without a slug, it gets a free one from its title. */
export const createPage = defineOperation({
  input: names.extend({ parent: entryId.nullable(), layout: z.string().optional() }),
  permission: "create",
  run({ title, slug, parent, layout }, context) {
    refuseUnpublishableTitle(title);
    const data = { title, ...(layout !== undefined && { layout }) };
    return create(context, { type: parent === null ? WEBSITE : PAGE, parent, slug: slug || undefined, data });
  },
});

/** Changes a page's title and, if one is given, its slug. With the names that a form showed, it merges with a newer draft. */
export const renamePage = defineOperation({
  input: names.extend({
    id: entryId,
    baseRevision: revisionId,
    base: z.object({ title: z.string(), slug: z.string().optional() }).optional(),
  }),
  permission: "edit",
  async run({ id, baseRevision, base, ...mine }, context) {
    refuseUnpublishableTitle(mine.title);
    if (!base) return update(context, { id, baseRevision, slug: mine.slug, data: { title: mine.title } });
    await permit(context, "edit", [id]);
    const draft = await getDraft(context.db, id);
    const theirs = { title: draft.title, slug: draft.slug };
    const { title, slug } = mergeForm({ base, mine, theirs }, { title: "Title", slug: "Slug" });
    const data = title === theirs.title ? {} : { title };
    return update(context, { id, baseRevision: draft.revision, slug, data });
  },
});
