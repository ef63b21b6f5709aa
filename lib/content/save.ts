import { z } from "zod";
import { permitSaving } from "#lib/access/permit";
import { typeNamed } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import type { Problem } from "#lib/operations/refusal";
import { acceptDraftData } from "./accept";
import { claimSlug, wantedSlug } from "./claim-slug";
import { getDraft, lockAsSeen, type Head } from "./heads";
import { entryId, revisionId } from "./ids";
import { saveRevision } from "./revisions";
import { concernsOthers, publishesOnSave, settleDraft } from "./settle";
import { normalizeSlug } from "./slugs";
import { lockTree } from "./tree";

/** What making a draft and changing one both take. */
export const draftInput = z.object({
  slug: z.string().transform(normalizeSlug).optional(),
  data: z.record(z.string(), z.unknown()),
  /** An autosave takes the place of the same author's previous one. */
  autosave: z.boolean().default(false),
  keepDraft: z.boolean().default(false),
  /** The id for the new revision, by which an editor knows its own save when the reply was lost. */
  revision: revisionId.optional(),
});

export const saveInput = draftInput.extend({ id: entryId, baseRevision: revisionId });

/** A draft that has just been written, with the computations that failed. */
export type Written = Head & { readonly warnings: readonly Problem[] };

/** Replaces a draft's data and slug. The data may be unfinished. */
export const save = defineOperation({
  input: saveInput,
  permission: ["edit", "create"],
  async run(input, context): Promise<Written> {
    await permitSaving(context, input.id);
    // A site's handlers may be slow, so they run before anything is locked.
    const seen = await getDraft(context.db, input.id, input.baseRevision);
    const type = typeNamed(context.model, seen.type);
    const { data, warnings } = await acceptDraftData(context, type, seen, input.data);
    const wanted = await wantedSlug(context, type, { ...input, data }, seen);
    const isRenamed = wanted.slug !== seen.slug;
    if (isRenamed || concernsOthers(type, data, seen.data, input) || publishesOnSave(context, type, input)) {
      await lockTree(context);
    }
    const draft = await lockAsSeen(context.db, seen);
    const slug = isRenamed ? await claimSlug(context, draft, wanted) : draft.slug;
    const saved = await saveRevision(context, draft, { slug, data }, input);
    await settleDraft(context, type, saved, draft.data, input);
    return { ...saved, warnings };
  },
});
