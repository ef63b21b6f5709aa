import { z } from "zod";
import { create } from "#lib/content/create";
import { entryId, revisionId } from "#lib/content/ids";
import { tidySlug } from "#lib/content/slugs";
import { update } from "#lib/content/update";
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

/** Changes a page's title and, if one is given, its slug. */
export const renamePage = defineOperation({
  input: names.extend({ id: entryId, baseRevision: revisionId }),
  permission: "edit",
  run({ title, ...input }, context) {
    refuseUnpublishableTitle(title);
    return update(context, { ...input, data: { title } });
  },
});
