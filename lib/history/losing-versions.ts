import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { losingRevisions, revisions } from "#db/schema/content";
import { permitSaving } from "#lib/access/permit";
import { acceptDraftData } from "#lib/content/accept";
import { getDraft, type Head, lockDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { addRevisions, type Content, contentHash } from "#lib/content/revisions";
import { normalizeSlug, slugProblem } from "#lib/content/slugs";
import { typeNamed } from "#lib/model/model";
import { type Context, defineOperation } from "#lib/operations/operation";

const NOTE = "Not chosen in a clash with another save, and kept here instead.";

/** Keeps in an entry's history the versions that lost in a clash. The draft stays as it is, and a repeat adds nothing. */
export const keepLosingVersions = defineOperation({
  input: z.object({
    id: entryId,
    /** The author's unsaved version, if any of it lost. */
    mine: z
      .object({ slug: z.string().transform(normalizeSlug), data: z.record(z.string(), z.unknown()) })
      .optional(),
    /** The saved revision, if any of it lost. */
    theirs: revisionId.optional(),
  }),
  permission: ["edit", "create"],
  async run({ id, mine, theirs }, context): Promise<void> {
    await permitSaving(context, id);
    const seen = await getDraft(context.db, id);
    // A site's handlers may be slow, so they run before anything is locked.
    const accepted =
      mine && (await acceptDraftData(context, typeNamed(context.model, seen.type), seen, mine.data));
    const draft = await lockDraft(context.db, id);
    if (theirs) await keepSaved(context, draft, theirs);
    if (!mine || !accepted) return;
    const slug = draft.slug && !slugProblem(mine.slug, "slug") ? mine.slug : draft.slug;
    await keepUnsaved(context, { ...draft, slug, data: accepted.data });
  },
});

async function keepSaved({ db }: Context, draft: Head, wanted: string): Promise<void> {
  const exists =
    (await db.$count(revisions, and(eq(revisions.id, wanted), eq(revisions.entry, draft.id)))) > 0;
  // Its author's next autosave may have taken its place.
  const revision = exists ? wanted : draft.revision;
  await db.insert(losingRevisions).values({ revision, wasDraft: true }).onConflictDoNothing();
}

async function keepUnsaved(context: Context, content: Content): Promise<void> {
  const { db } = context;
  const [kept] = await db
    .select({ id: revisions.id })
    .from(revisions)
    .innerJoin(losingRevisions, eq(losingRevisions.revision, revisions.id))
    .where(and(eq(revisions.entry, content.id), eq(revisions.hash, contentHash(content))));
  if (kept) return;
  const added = await addRevisions(context, [content], { note: NOTE });
  await db.insert(losingRevisions).values(added.map(({ revision }) => ({ revision, wasDraft: false })));
}
