import { z } from "zod";
import { inBatches } from "#db/database";
import { deletions, heads } from "#db/schema/content";
import { permit } from "#lib/access/permit";
import { findEmbargoed, HIDDEN_TITLE } from "#lib/access/visibility";
import { auditEntries } from "#lib/audit/record";
import { withoutLinks } from "#lib/fields/links";
import { recordDeletion } from "#lib/impact/recorder";
import { announce } from "#lib/jobs/announce";
import { mapEntry } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { authorId } from "#lib/operations/actor";
import { defineOperation, type Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { lockStages } from "#lib/publishing/record-release";
import { releaseThrough } from "#lib/publishing/release";
import { DRAFT, stagesBackTo, TRASH } from "#lib/publishing/stages";
import { recordClearedLinks } from "./cleared-links";
import { computeFields } from "./compute";
import { areOn, findHead, lockDraft, type Head } from "./heads";
import { entryId, revisionId } from "./ids";
import { planDeletion, type DeletionPlan } from "./plan-deletion";
import { idsOf, pointHeads, removeHeads, type Version } from "./point-heads";
import { addRevisions, contentHash, saveRevision } from "./revisions";
import { lockTree } from "./tree";
import { describeUses, type Use } from "./usage";

const NAMED_USERS = 5;

/** Unpublishes entries with their descendants, puts their drafts in the trash, and applies the rules of their users. */
export const deleteEntries = defineOperation({
  input: z.object({ ids: z.array(entryId).min(1), baseRevisions: z.record(entryId, revisionId).default({}) }),
  permission: "delete",
  async run({ ids, baseRevisions }, context) {
    await lockTree(context);
    await lockStages(context);
    await permit(context, "delete", ids);
    for (const [id, revision] of Object.entries(baseRevisions)) await lockDraft(context.db, id, revision);
    const plan = await planDeletion(context, ids);
    const drafts = await context.db
      .select()
      .from(heads)
      .where(areOn(DRAFT, [...plan.rootOf.keys()]))
      .for("update");
    const titles = new Map(drafts.map(({ id, title }) => [id, title]));
    const titleOf: TitleOf = ({ target }) => titles.get(target) ?? "An entry";
    await refuseInUse(context, plan.blocking, titleOf);
    // Notes stay in the history of other entries, whose readers an embargo may not include.
    const embargoed = await findEmbargoed(context, [...plan.rootOf.keys()]);
    const nameOf: TitleOf = (use) => (embargoed.has(use.target) ? HIDDEN_TITLE : titleOf(use));
    await clearLinks(context, plan, DRAFT, nameOf);
    await releaseThrough(context, stagesBackTo(context), async (stage) => ({
      remove: plan.unpublished.get(stage) ?? [],
      put: await clearLinks(context, plan, stage, nameOf),
    }));
    await moveToTrash(context, plan, drafts, nameOf);
    recordDeletion(context, idsOf(drafts), plan.cleared);
    return { count: drafts.length };
  },
});

type TitleOf = (use: Use) => string;

async function refuseInUse(context: Context, blocking: readonly Use[], titleOf: TitleOf): Promise<void> {
  if (!blocking[0]) return;
  const { users, total } = await describeUses(context, blocking);
  const problems = users.flatMap(({ id, title, places: [at], inDraft }) => {
    const message = `${inDraft ? "" : "the published version of "}"${title}" (${at?.place})`;
    return at ? [{ entry: id, ...at, message }] : [];
  });
  const named = problems.slice(0, NAMED_USERS).map(({ message }) => message);
  const rest = named.length > 0 ? `${total - named.length} more` : "entries that are hidden from you";
  const list = new Intl.ListFormat("en-GB").format(total > named.length ? [...named, rest] : named);
  throw new Refusal(
    "in-use",
    `"${titleOf(blocking[0])}" can't be deleted while it is used by ${list}.`,
    problems,
  );
}

/** Clears the links in drafts. For a public stage, it returns revisions that clear them without any pending text. */
async function clearLinks(
  context: Context,
  plan: DeletionPlan,
  stage: string,
  titleOf: TitleOf,
): Promise<Version[]> {
  const gone = new Set(plan.cleared.map(({ target }) => target));
  const without = async (head: Head): Promise<Head["data"]> => {
    const type = typeNamed(context.model, head.type);
    const data = mapEntry(type, head.data, (group) => withoutLinks(group, gone));
    return (await computeFields(context, type, head, data)).data;
  };
  const uses = new Map(
    plan.cleared.filter(({ user }) => user.stage === stage).map((use) => [use.user.id, use]),
  );

  const published: Version[] = [];
  for (const use of uses.values()) {
    const stamp = { note: `"${titleOf(use)}" was deleted, so it was removed from ${use.slot.place}.` };
    if (stage === DRAFT) {
      const draft = await lockDraft(context.db, use.user.id);
      await recordClearedLinks(context, draft, gone);
      await saveRevision(context, draft, { data: await without(draft) }, stamp);
      continue;
    }
    const content = { ...use.user, data: await without(use.user) };
    const draft = await findHead(context.db, DRAFT, content.id);
    const isSame = draft && draft.hash === contentHash(content);
    published.push(...(isSame ? [draft] : await addRevisions(context, [content], stamp)));
  }
  return published;
}

async function moveToTrash(
  context: Context,
  plan: DeletionPlan,
  drafts: Head[],
  titleOf: TitleOf,
): Promise<void> {
  const { db, actor, now } = context;
  const versions = new Map<string, Version>(drafts.map((draft) => [draft.id, draft]));
  for (const use of plan.cascaded) {
    const note = `Deleted with "${titleOf(use)}", which was its ${use.slot.place}.`;
    const [noted] = await addRevisions(context, [versions.get(use.user.id) as Version], { note });
    versions.set(use.user.id, noted as Version);
  }
  await removeHeads(context, DRAFT, [...versions.keys()]);
  await pointHeads(context, TRASH, [...versions.values()]);
  for (const batch of inBatches([...plan.rootOf])) {
    await db
      .insert(deletions)
      .values(batch.map(([entry, root]) => ({ entry, root, author: authorId(actor), deletedAt: now })));
  }
  await announce(context, "deleted", DRAFT, drafts);
  await auditEntries(context, "deleted", drafts);
}
