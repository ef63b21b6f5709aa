import { z } from "zod";
import { keepHiddenLinks } from "#lib/access/hidden-links";
import { permit } from "#lib/access/permit";
import { refuseTakenSlug } from "#lib/content/claim-slug";
import { lockDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { saveRevision } from "#lib/content/revisions";
import { settleDraft } from "#lib/content/settle";
import { lockTree } from "#lib/content/tree";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { withAddressOf } from "./address";
import { findRevision } from "./find-revision";

/** Makes an earlier revision's content the next draft. The entry stays where it is, and keeps its address unless asked. */
export const restoreRevision = defineOperation({
  input: z.object({
    id: entryId,
    revision: revisionId,
    baseRevision: revisionId,
    /** Also goes back to the revision's slug, or to a website's domains and prefix. A slug that is taken is refused. */
    restoreAddress: z.boolean().default(false),
  }),
  permission: "edit",
  async run({ id, revision, baseRevision, restoreAddress }, context) {
    await lockTree(context);
    await permit(context, "edit", [id]);
    const draft = await lockDraft(context.db, id, baseRevision);
    const type = typeNamed(context.model, draft.type);
    const earlier = await findRevision(context, id, revision);
    const { modelVersion } = earlier;
    const addressed = restoreAddress ? earlier : draft;
    const { data } = await keepHiddenLinks(context, type, draft.data, withAddressOf(addressed, earlier.data));
    const slug = addressed.slug || draft.slug;
    if (slug !== draft.slug) await refuseTakenSlug(context, { ...draft, slug });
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
