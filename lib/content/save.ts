import { z } from "zod";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { refuseTakenSlug } from "./claim-slug";
import { getDraft, lockDraft } from "./heads";
import { entryId, revisionId } from "./ids";
import { saveRevision } from "./revisions";
import { normalizeSlug } from "./slugs";
import { lockTree } from "./tree";
import { acceptDraftData } from "./validate";

export const saveInput = z.object({
  id: entryId,
  baseRevision: revisionId,
  slug: z.string().transform(normalizeSlug).optional(),
  data: z.record(z.string(), z.unknown()),
  /** An autosave takes the place of the same author's previous one. */
  autosave: z.boolean().default(false),
});

/** Replaces a draft's data and slug. The data may be unfinished. Visitors see no change. */
export const save = defineOperation({
  input: saveInput,
  permission: "edit",
  async run({ id, baseRevision, autosave, ...given }, context) {
    const seen = await getDraft(context.db, id);
    const type = typeNamed(context.model, seen.type);
    const slug = (type.isPage ? given.slug : undefined) ?? seen.slug;
    if (slug !== seen.slug) await lockTree(context);
    const draft = await lockDraft(context.db, id, baseRevision);
    if (slug !== draft.slug) await refuseTakenSlug(context, { ...draft, slug });
    const data = acceptDraftData(type, given.data, draft.data);
    return saveRevision(context, draft, { slug, data }, { autosave });
  },
});
