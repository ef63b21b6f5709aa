import { claimSlug, freeSlug } from "#lib/content/claim-slug";
import { createFinished } from "#lib/content/create";
import { deleteEntries } from "#lib/content/delete";
import { findHead, type Head } from "#lib/content/heads";
import { saveRevision } from "#lib/content/revisions";
import { acceptDraftData } from "#lib/content/accept";
import { settleDraft } from "#lib/content/settle";
import { lockTree } from "#lib/content/tree";
import { isFromNewerCode, upgraded } from "#lib/content/upgrade";
import { findProblems } from "#lib/content/validate";
import type { Values } from "#lib/fields/contract";
import type { EntryType } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { amendOnStages, findOnStages } from "#lib/publishing/amend";
import { publish } from "#lib/publishing/publish";
import { lockStages } from "#lib/publishing/record-release";
import { DRAFT } from "#lib/publishing/stages";
import { inWords, type Loss, refuseEarly } from "../author/loss";
import { changedFields, mergeFields, overwrittenFields } from "../merge-fields";
import { typeOnceNamed } from "./adapt";
import type { EntryWrite } from "./write-here";

type Document = NonNullable<EntryWrite["after"]>;

/** Applies a visitor's write on the author, by the same operations and checks as any other. It gives what it replaced. */
export async function takeEntry(
  context: Context,
  id: string,
  write: EntryWrite,
  note?: string,
): Promise<Loss | undefined> {
  const type =
    typeOnceNamed(context.model, write.type) ?? refuseEarly(`The author has no type "${write.type}".`);
  const direction = type.entity?.direction ?? "from-author";
  if (direction === "from-author" || (direction === "to-author" && (write.before || !write.after))) {
    refuseEarly(`The author takes no such write to ${type.pluralLabel.toLowerCase()} from an instance.`);
  }
  const [before, after] = [write.before, write.after].map((one) => one && read(type, one, write));
  await lockTree(context);
  await lockStages(context);
  const draft = await findHead(context.db, DRAFT, id);
  if (draft && draft.type !== type.key) throw new Refusal("conflict", "Its id is that of another entry.");
  if (!after) return void (draft && (await deleteEntries(context, { ids: [id] })));

  const stray = changedFields(before?.data ?? draft?.data ?? {}, after.data).find(
    (name) => !Object.hasOwn(type.fields, name),
  );
  if (stray !== undefined) refuseEarly(`The author's "${type.key}" has no field "${stray}".`);
  if (draft && direction === "both-ways") return merge(context, type, draft, before, after, note);
  if (draft && changedFields(draft.data, after.data).length === 0) return undefined;
  if (before) throw new Refusal("not-found", "It was changed after it had been deleted.");

  const entry = { id, type: type.key, parent: null, locale: write.locale, slug: after.slug };
  const slug = (await freeSlug(context, entry)) || undefined;
  await createFinished(context, {
    ...entry,
    slug,
    data: after.data,
    locale: write.locale ?? undefined,
    keepDraft: true,
  });
  if (direction === "both-ways") await publish(context, { ids: [id] });
}

function read(type: EntryType, { slug, data }: Document, { modelVersion }: EntryWrite): Document {
  if (isFromNewerCode(type, data, modelVersion))
    refuseEarly("It has had an upgrade that the author's code lacks.");
  return { slug, data: upgraded(type, data, modelVersion) };
}

/** The changed fields go to the draft and to each stage, so that an author's pending text stays unpublished. */
async function merge(
  context: Context,
  type: EntryType,
  draft: Head,
  given: Document | null | undefined,
  after: Document,
  note: string | undefined,
): Promise<Loss | undefined> {
  const published = await findOnStages(context, context.topology.stages, draft.id);
  const shown = published.at(-1) ?? draft;
  const before = given ?? shown;
  const slug =
    after.slug === before.slug || !type.entity?.slug
      ? undefined
      : await claimSlug(context, draft, { slug: after.slug, isTyped: false });
  const change = async (head: Head): Promise<Document> => ({
    slug: slug ?? head.slug,
    data: (
      await acceptDraftData(context, type, head, mergeFields<Values>(before.data, after.data, head.data))
    ).data,
  });
  const changes = new Map<Head, Document>();
  for (const head of [draft, ...published]) changes.set(head, await change(head));
  const saved = await saveRevision(context, draft, changes.get(draft) ?? {}, { note });
  await settleDraft(context, type, saved, draft.data, { autosave: false, keepDraft: true });
  refuseProblems(await findProblems(context, { ...shown, ...changes.get(shown) }, shown, { isFinal: true }));
  await amendOnStages(context, published, saved, (head) => changes.get(head) ?? {}, { note });

  const lost = overwrittenFields(before.data, after.data, shown.data);
  if (lost.length === 0) return undefined;
  return {
    title: saved.title,
    reason: "Two servers changed the same field. The change that reached the author later replaced this one.",
    lost: inWords(type.fields, shown.data, lost),
  };
}
