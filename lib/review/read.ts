import { and, desc, eq, getTableColumns, inArray, ne, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { heads, revisions } from "#db/schema/content";
import { releaseItems, releases } from "#db/schema/releases";
import { reviewItems, reviews } from "#db/schema/review";
import { passes, permit, permitSaving } from "#lib/access/permit";
import { isVisible } from "#lib/access/visibility";
import { findHead, getDraft } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { typeNamed } from "#lib/model/model";
import { authorId, may } from "#lib/operations/actor";
import { type Caller, type Context, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import type { Status } from "#lib/publishing/status";
import { statusIn } from "#lib/publishing/status-query";
import { findLinkedParts, findParts, type LinkedPart, type ReviewPart } from "./parts";
import { findReviewers, type Review } from "./review";
import { type Currency, currencyOf, isDraftApproved, isReadyToPublish } from "./standing";

export const REVIEWS_PER_PAGE = 50;

export interface ReviewSummary extends Review {
  readonly title: string;
}

/** The newest first, without those of entries that are hidden from the actor or deleted. */
export function findReviews(
  caller: Caller,
  where: SQL | undefined,
  limit: number,
  offset = 0,
): Promise<ReviewSummary[]> {
  return caller.db
    .select({ ...getTableColumns(reviews), title: heads.title })
    .from(reviews)
    .innerJoin(heads, and(eq(heads.stage, DRAFT), eq(heads.id, reviews.entry)))
    .where(and(where, isVisible(caller, DRAFT)))
    .orderBy(desc(reviews.id))
    .offset(offset)
    .limit(limit);
}

/** One more follows a full page. */
export const listReviews = defineQuery({
  input: z.object({ isDecided: z.boolean(), page: z.int().min(1).default(1) }),
  permission: "read",
  run: ({ isDecided, page }, context) =>
    findReviews(
      context,
      inArray(reviews.state, isDecided ? ["approved", "sent-back"] : ["waiting"]),
      REVIEWS_PER_PAGE + 1,
      (page - 1) * REVIEWS_PER_PAGE,
    ),
});

const CANDIDATES = 200;

/** The approved entries that the actor may publish, and that are not published yet. The newest first. */
export async function findReadyToPublish(context: Context, limit: number): Promise<ReviewSummary[]> {
  const types = [...context.model.types.keys()].filter((key) => may(context.actor, "publish", key));
  const isLast = sql`not exists (select from ${reviews} later
    where later.entry_id = reviews.entry_id and later.id > reviews.id and later.state <> 'withdrawn')`;
  const isUnedited = sql`exists (select from ${revisions} reviewed where reviewed.id = reviews.revision_id
    and (reviewed.data = heads.data or reviewed.model_version is distinct from heads.model_version))`;
  const wasTakenOff = sql`exists (select from ${releaseItems} item join ${releases} release using (stage, number)
    where stage = ${LIVE} and item.entry_id = reviews.entry_id and to_revision_id is null and release.created_at > decided_at)`;
  const hasUnpublishedItem = sql`exists (select from ${reviewItems} item join ${revisions} reviewed on reviewed.id = item.revision_id
    where item.review_id = reviews.id and kind = 'linked'
      and not exists (select from ${heads} live where live.stage = ${LIVE} and live.entry_id = reviewed.entry_id))`;
  const status = sql.join(
    types.map((key) => sql`when ${key} then ${statusIn(typeNamed(context.model, key))}`),
    sql` `,
  );
  // The statement leaves out most, so that few need the exact check.
  const isCandidate = sql`state = 'approved' and ${inArray(heads.type, types)} and ${isLast} and ${isUnedited}
    and not ${wasTakenOff} and (case ${heads.type} ${status} end <> 'published' or ${hasUnpublishedItem})`;
  const ready: ReviewSummary[] = [];
  for (const review of types.length > 0 ? await findReviews(context, isCandidate, CANDIDATES + limit) : []) {
    if (ready.length < limit && (await mayPublishNow(context, review))) ready.push(review);
  }
  return ready;
}

async function mayPublishNow(context: Context, review: Review): Promise<boolean> {
  return (await passes(permit(context, "publish", [review.entry]))) && isReadyToPublish(context, review);
}

/** One more follows a full page. */
export const listReadyToPublish = defineQuery({
  input: z.object({ page: z.int().min(1).default(1) }),
  permission: "publish",
  run: async ({ page }, context) =>
    (await findReadyToPublish(context, page * REVIEWS_PER_PAGE + 1)).slice((page - 1) * REVIEWS_PER_PAGE),
});

export interface ReviewDetail extends ReviewSummary {
  readonly type: string;
  readonly parts: readonly ReviewPart[];
  readonly linked: readonly LinkedPart[];
  /** How many more linked entries it covers, which are hidden from the actor. */
  readonly hiddenLinked: number;
  /** The draft or a linked entry has changed since, and that change is not under review. */
  readonly isBehind: boolean;
  readonly changedLinked: string | undefined;
  readonly isShown: boolean;
  readonly mayDecide: boolean;
  /** The draft, if it is what was approved and the actor may publish it. */
  readonly publishable: { readonly revision: string; readonly status: Status } | undefined;
}

export const readReview = defineQuery({
  input: z.object({ id: z.uuid() }),
  permission: "read",
  async run({ id }, context): Promise<ReviewDetail> {
    const { db, model, actor } = context;
    const [review] = await findReviews(context, eq(reviews.id, id), 1);
    if (!review) throw new Refusal("not-found", "There is no such review. Its entry may have been deleted.");
    const draft = await getDraft(db, review.entry);
    const type = typeNamed(model, draft.type);
    const { isCurrent, changedLinked } = await currencyOf(context, review);
    const status = (await findHead(db, LIVE, draft.id)) ? "changed" : "draft";
    return {
      ...review,
      ...(await findLinkedParts(context, review)),
      type: type.key,
      parts: await findParts(context, review),
      isBehind: !isCurrent,
      changedLinked,
      isShown: type.isPage || detailLayoutsOf(model, type.key).length > 0,
      mayDecide:
        review.state === "waiting" && review.asker !== authorId(actor) && may(actor, "approve", type.key),
      publishable: (await mayPublishNow(context, review)) ? { revision: draft.revision, status } : undefined,
    };
  },
});

/** How a draft that needs approval stands. */
export interface Approval {
  /** The revision of the draft that this is about. */
  readonly draft: string;
  readonly mayBePublished: boolean;
  /** The last request that was not withdrawn, and whether it is about the draft as it is now. */
  readonly review: (Review & Currency) | undefined;
}

export const readApproval = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<Approval> {
    await permit(context, "read", [id]);
    const { revision } = await getDraft(context.db, id);
    const [review] = await findReviews(
      context,
      and(eq(reviews.entry, id), ne(reviews.state, "withdrawn")),
      1,
    );
    return {
      draft: revision,
      mayBePublished: await isDraftApproved(context, id),
      review: review && { ...review, ...(await currencyOf(context, review)) },
    };
  },
});

export const listReviewers = defineQuery({
  input: z.object({ id: entryId }),
  permission: ["edit", "create"],
  async run({ id }, context): Promise<{ id: string; name: string }[]> {
    await permitSaving(context, id);
    return (await findReviewers(context, id)).map(({ id: own, name }) => ({ id: own, name }));
  },
});
