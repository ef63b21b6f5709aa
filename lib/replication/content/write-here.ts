import { eq } from "drizzle-orm";
import { z } from "zod";
import { entries } from "#db/schema/content";
import { permit, permitType } from "#lib/access/permit";
import { changing } from "#lib/cache/changing";
import { acceptDraftData } from "#lib/content/accept";
import { claimSlug, wantedSlug } from "#lib/content/claim-slug";
import { initialData, localeOfNew } from "#lib/content/create";
import { findTreeProblem } from "#lib/content/cycles";
import { findHead, findHeads, type Head, refuseMissing } from "#lib/content/heads";
import { entryId, newId, revisionId } from "#lib/content/ids";
import { pointHeads } from "#lib/content/point-heads";
import { type Content, derive } from "#lib/content/revisions";
import { draftInput } from "#lib/content/save";
import { FIRST_UNPINNED } from "#lib/content/sort-keys";
import { lockTree } from "#lib/content/tree";
import { withChanges } from "#lib/content/update";
import { findUses } from "#lib/content/usage";
import { findProblems } from "#lib/content/validate";
import { deleteRuleOf } from "#lib/fields/links";
import type { EntryType } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { type Caller, type Context, defineOperation } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { NO_RELEASE, type Release } from "#lib/publishing/release";
import { isInstance, LIVE, refuseOnInstance } from "#lib/publishing/stages";
import { reindexEntries } from "#lib/search/reindex";
import { post } from "../instance/outbox";
import { mergeFields } from "../merge-fields";
import { takeEntry } from "./take-entry";

const document = z.object({ slug: z.string(), data: z.record(z.string(), z.unknown()) });

/** A visitor's write to an entry. Without `before` it makes the entry, and without `after` it deletes it. */
export const entryWrite = z.object({
  kind: z.literal("entry"),
  type: z.string(),
  locale: z.string().nullable(),
  modelVersion: z.record(z.string(), z.int().min(0)),
  before: document.nullable(),
  after: document.nullable(),
});

export type EntryWrite = z.output<typeof entryWrite>;

export function writeOf(before: Head | undefined, after: Head | undefined): EntryWrite {
  const { type, locale, modelVersion } = (after ?? before) as Head;
  const documentOf = (head: Head | undefined) => (head ? { slug: head.slug, data: head.data } : null);
  return { kind: "entry", type, locale, modelVersion, before: documentOf(before), after: documentOf(after) };
}

const isTwoWay = ({ entity }: EntryType): boolean => entity?.direction === "both-ways";

function refuseOneWay(caller: Caller, type: EntryType, deed: string): void {
  if (!isTwoWay(type)) refuseOnInstance(caller, `${deed} ${type.pluralLabel.toLowerCase()}`);
}

/** Makes an entry on an instance, which has no drafts, so it must be finished. One that moves to the author is not shown. */
export const createHere = defineOperation({
  input: draftInput.extend({ id: entryId.default(newId), type: z.string(), locale: z.string().optional() }),
  permission: "create",
  async run({ id, ...input }, context): Promise<Head> {
    const type = typeNamed(context.model, input.type);
    permitType(context, "create", type.key);
    if (type.entity?.direction !== "to-author") refuseOneWay(context, type, "create");
    const { data } = await acceptDraftData(context, type, { id }, { ...initialData(type), ...input.data });
    const locale = await localeOfNew(context, type, { ...input, parent: null });
    if (isTwoWay(type)) await lockTree(context);
    if (await findHead(context.db, LIVE, id))
      throw new Refusal("conflict", "An entry with this id exists already.");
    const entry = { ...blank(id, type, locale), data };
    const slug = await claimSlug(context, entry, await wantedSlug(context, type, { ...input, data }));
    return finish(context, type, { ...entry, slug }, undefined);
  },
});

/** Changes the given fields of a two-way entry as it is published. On the author, a pending draft stays unpublished. */
export const updateHere = defineOperation({
  input: draftInput.extend({ id: entryId, baseRevision: revisionId.optional() }),
  permission: "edit",
  async run({ id, baseRevision, ...input }, context): Promise<Head> {
    await lockTree(context);
    await permit(context, "edit", [id]);
    const head = (await findHead(context.db, LIVE, id)) ?? refuseMissing();
    const type = typeNamed(context.model, head.type);
    refuseOneWay(context, type, "change");
    if (baseRevision && baseRevision !== head.revision) {
      throw new Refusal(
        "conflict",
        `"${head.title}" was changed in the meantime. Look at it again and retry.`,
      );
    }
    const { data } = await acceptDraftData(context, type, head, withChanges(head.data, input.data));
    const wanted = await wantedSlug(context, type, { ...input, data }, head);
    if (!isInstance(context)) {
      await takeEntry(context, id, writeOf(head, { ...head, data, slug: wanted.slug }));
      return (await findHead(context.db, LIVE, id)) as Head;
    }
    const slug = wanted.slug === head.slug ? head.slug : await claimSlug(context, head, wanted);
    return finish(context, type, { ...head, slug, data }, head);
  },
});

/** Deletes two-way entries on an instance. The author applies the rules of the entries that use them. */
export const deleteHere = defineOperation({
  input: z.object({ ids: z.array(entryId).min(1) }),
  permission: "delete",
  async run({ ids }, context) {
    await lockTree(context);
    await permit(context, "delete", ids);
    const gone = await findHeads(context.db, LIVE, ids);
    for (const { type } of gone) refuseOneWay(context, typeNamed(context.model, type), "delete");
    const uses = await findUses(context, LIVE, ids);
    if (uses.some(({ slot }) => !["clear", "cascade"].includes(deleteRuleOf(slot)))) {
      throw new Refusal("in-use", "This can't be deleted while another entry uses it.");
    }
    for (const head of gone) {
      await takeAway(context, head.id);
      await post(context.db, head.id, writeOf(head, undefined), "content");
    }
    return { count: gone.length };
  },
});

/** A two-way entry shows as soon as it is written, so code that goes on to publish it has nothing left to do. */
export async function publishHere(caller: Caller, ids: readonly string[]): Promise<Release> {
  const found = await findHeads(
    caller.db,
    LIVE,
    ids.filter((id) => entryId.safeParse(id).success),
  );
  if (found.length < new Set(ids).size) refuseOnInstance(caller, "publish");
  for (const { type } of found) refuseOneWay(caller, typeNamed(caller.model, type), "publish");
  return NO_RELEASE;
}

/** Makes a write again, over what the author has sent without having seen it. */
export async function replayEntry(
  context: Context,
  id: string,
  write: EntryWrite,
  arrived: Head | undefined,
): Promise<void> {
  const { before, after } = write;
  const type = context.model.types.get(write.type);
  if (!after) return takeAway(context, id);
  if (!type || (before && !arrived)) return;
  const data = before && arrived ? mergeFields(before.data, after.data, arrived.data) : after.data;
  const slug = arrived && after.slug === before?.slug ? arrived.slug : after.slug;
  await show(context, headOf(context, type, { ...(arrived ?? blank(id, type, write.locale)), slug, data }));
}

function blank(id: string, { key }: EntryType, locale: string | null): Content {
  return {
    id,
    type: key,
    locale,
    parent: null,
    translationGroup: null,
    slug: "",
    sortKey: FIRST_UNPINNED,
    data: {},
  };
}

function headOf({ now }: Context, type: EntryType, content: Content): Head {
  return { ...content, ...derive(type, content), stage: LIVE, revision: newId(), updatedAt: now };
}

async function finish(
  context: Context,
  type: EntryType,
  content: Content,
  earlier: Head | undefined,
): Promise<Head> {
  const head = headOf(context, type, content);
  if (head.hash === earlier?.hash) return earlier;
  if (isTwoWay(type)) await show(context, head);
  refuseProblems(await findProblems(context, head, earlier, { isFinal: true }));
  const cycle = await findTreeProblem(context.db, LIVE, type, [head.id]);
  if (cycle) refuseProblems([cycle], "bad-parent");
  await post(context.db, head.id, writeOf(earlier, head), isTwoWay(type) ? "content" : undefined);
  return head;
}

async function show(context: Context, head: Head): Promise<void> {
  const { id, type, locale } = head;
  await context.db.insert(entries).values({ id, type, locale, createdAt: context.now }).onConflictDoNothing();
  await changing(context, LIVE, [id], () => pointHeads(context, LIVE, [head]));
  await reindexEntries(context, [id]);
}

async function takeAway(context: Context, id: string): Promise<void> {
  await changing(context, LIVE, [id], () => context.db.delete(entries).where(eq(entries.id, id)));
}
