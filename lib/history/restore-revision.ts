import { z } from "zod";
import { keepHiddenLinks } from "#lib/access/hidden-links";
import { permit } from "#lib/access/permit";
import { freeSlug } from "#lib/content/claim-slug";
import { lockDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { saveRevision } from "#lib/content/revisions";
import { settleDraft } from "#lib/content/settle";
import { lockTree } from "#lib/content/tree";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { findRevision } from "./find-revision";

/** Makes an earlier revision's content the next draft. The entry stays where it is, and keeps its slug if the old one is taken. */
export const restoreRevision = defineOperation({
  input: z.object({ id: entryId, revision: revisionId, baseRevision: revisionId }),
  permission: "edit",
  async run({ id, revision, baseRevision }, context) {
    await lockTree(context);
    await permit(context, "edit", [id]);
    const draft = await lockDraft(context.db, id, baseRevision);
    const type = typeNamed(context.model, draft.type);
    const { data: earlier, modelVersion, slug: wanted } = await findRevision(context, id, revision);
    const { data } = await keepHiddenLinks(context, type, draft.data, earlier);
    const slug =
      wanted && wanted === (await freeSlug(context, { ...draft, slug: wanted })) ? wanted : draft.slug;
    const restored = await saveRevision(
      context,
      draft,
      { data, modelVersion, slug },
      { note: "Restored from an earlier version." },
    );
    await settleDraft(context, type, restored, draft.data, {
      autosave: false,
      keepDraft: true,
    });
    return restored;
  },
});
