import { and, arrayOverlaps, eq, not } from "drizzle-orm";
import { z } from "zod";
import { inBatches } from "#db/database";
import { reviewItems, reviews } from "#db/schema/review";
import { users } from "#db/schema/users";
import { ADMIN_AREA, holds } from "#lib/access/grants";
import { passes, permit, permitSaving, permitType } from "#lib/access/permit";
import { findRoles } from "#lib/access/roles";
import { findHidden } from "#lib/access/visibility";
import { audit } from "#lib/audit/record";
import { cleanText } from "#lib/content/clean-data";
import { getDraft, type Head, holdDrafts, lockDraft } from "#lib/content/heads";
import { entryId, newId, revisionId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import { isOwned } from "#lib/model/entry-type";
import { type Actor, authorId, isUser, refuseActor, type User } from "#lib/operations/actor";
import { type Caller, type Context, defineOperation } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { refuseInvalid } from "#lib/publishing/publish";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { actorOf, findAuthor } from "#lib/users/identify";
import { emit } from "#lib/webhooks/emit";
import { findLinked } from "./linked";
import { tellOfReview } from "./tell";

export type Review = typeof reviews.$inferSelect;

export const noteText = z.string().trim().max(5000, "Use at most 5,000 characters.").transform(cleanText);

export const nameOfActor = (actor: Actor): string => (isUser(actor) ? actor.name : "System");

/** Asks for approval of a draft as it is now, with its child lists and the unpublished entries that it needs. It takes the place of a request that still waits. */
export const requestReview = defineOperation({
  input: z.object({
    id: entryId,
    baseRevision: revisionId,
    reviewer: z.uuid().optional(),
    message: noteText.default(""),
  }),
  permission: ["edit", "create"],
  async run({ id, baseRevision, reviewer, message }, context): Promise<{ id: string; notified: number }> {
    const { db, actor, now } = context;
    await lockTree(context);
    await permitSaving(context, id);
    const draft = await lockDraft(db, id, baseRevision);
    if (isOwned(context.model.types.get(draft.type)))
      throw new Refusal("invalid", `"${draft.title}" is reviewed with the entry that holds it.`);
    const drafts = await holdDrafts(db, await withDescendants(context, DRAFT, [id], false));
    await refuseInvalid(context, LIVE, drafts);
    const reviewers = (await findReviewers(context, id)).filter((one) => !reviewer || one.id === reviewer);
    if (reviewer && reviewers.length === 0)
      refuseInput("reviewer", "This person may not approve this entry.");

    await db
      .update(reviews)
      .set({ state: "withdrawn", decidedAt: now })
      .where(and(eq(reviews.entry, id), eq(reviews.state, "waiting")));
    const asked = {
      entry: id,
      revision: draft.revision,
      asker: authorId(actor),
      askerName: nameOfActor(actor),
      request: message,
    };
    const [review] = (await db
      .insert(reviews)
      .values({ ...asked, id: newId(), state: "waiting", askedAt: now })
      .returning()) as [Review];
    const kinds = await findLinked(context, idsOf(drafts));
    const items = [...drafts, ...(await holdDrafts(db, [...kinds.keys()]))].map((draft) => ({
      review: review.id,
      revision: draft.revision,
      kind: kinds.get(draft.id) ?? "own",
    }));
    for (const batch of inBatches(items)) await db.insert(reviewItems).values(batch);
    await audit(context, "approval-asked", draft, message || undefined);
    await emit(context, "review.requested", [draft], { review: review.id, revision: review.revision });
    await tellOfReview(context, reviewers, review, draft.title);
    return { id: review.id, notified: reviewers.length };
  },
});

/** Approves the revision that was asked about, whatever has become of the draft, or sends it back with a note. */
export const decideReview = defineOperation({
  input: z.object({ id: z.uuid(), isApproved: z.boolean(), note: noteText.default("") }),
  permission: "approve",
  async run({ id, isApproved, note }, context) {
    const { db, actor, now } = context;
    const asked = await lockWaiting(context, id);
    const draft = await permitReviewing(context, asked.entry);
    if (isUser(actor) && asked.asker === actor.id)
      refuseActor(actor, "You asked for this review, so someone else must decide it.");
    if (!isApproved && !note) refuseInput("note", "Say what should be changed.");
    const state = isApproved ? "approved" : "sent-back";
    const decision = { state, note, reviewerName: nameOfActor(actor), decidedAt: now } as const;
    await db.update(reviews).set(decision).where(eq(reviews.id, id));
    await audit(context, state, draft, note || undefined);
    await emit(context, "review.decided", [draft], { review: id, revision: asked.revision, isApproved });
    const asker = await findAuthor(db, asked.asker);
    const isStillSeen =
      asker && (await findHidden({ ...context, actor: asker }, DRAFT, [draft.id])).size === 0;
    await tellOfReview(context, isStillSeen ? [asker] : [], { ...asked, ...decision }, draft.title);
  },
});

export const withdrawReview = defineOperation({
  input: z.object({ id: z.uuid() }),
  permission: ["edit", "create"],
  async run({ id }, context) {
    await permitSaving(context, (await lockWaiting(context, id)).entry);
    await context.db
      .update(reviews)
      .set({ state: "withdrawn", decidedAt: context.now })
      .where(eq(reviews.id, id));
  },
});

async function lockWaiting({ db }: Context, id: string): Promise<Review> {
  const [review] = await db.select().from(reviews).where(eq(reviews.id, id)).for("update");
  if (review?.state === "waiting") return review;
  throw new Refusal("conflict", "This request has been decided, withdrawn or replaced in the meantime.");
}

/** Approving changes nothing in an entry, so a rule on who may change it does not count. */
async function permitReviewing(caller: Caller, id: string): Promise<Head> {
  await permit(caller, "read", [id]);
  const draft = await getDraft(caller.db, id);
  permitType(caller, "approve", draft.type);
  return draft;
}

/** The other authors who may approve an entry. */
export async function findReviewers(caller: Caller, id: string): Promise<User[]> {
  const { db, actor } = caller;
  const all = await findRoles(db, ADMIN_AREA);
  const approving = idsOf(all.filter((role) => holds({ roles: [role.id], grants: role.grants }, "approve")));
  const rows = await db
    .select()
    .from(users)
    .where(and(eq(users.area, ADMIN_AREA), not(users.isDisabled), arrayOverlaps(users.roles, approving)))
    .orderBy(users.name);
  const found: User[] = [];
  for (const row of rows.filter((one) => one.id !== authorId(actor))) {
    const user = actorOf(
      row,
      all.filter((role) => row.roles.includes(role.id)),
    );
    if (await passes(permitReviewing({ ...caller, actor: user }, id))) found.push(user);
  }
  return found;
}
