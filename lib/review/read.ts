import { and, desc, eq, getTableColumns, inArray, ne, type SQL } from "drizzle-orm";
import { z } from "zod";
import { heads } from "#db/schema/content";
import { reviews } from "#db/schema/review";
import { permit, permitSaving } from "#lib/access/permit";
import { isVisible } from "#lib/access/visibility";
import { findHeads, getDraft } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { compare, type Difference, type Passage, readOut } from "#lib/history/compare";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { typeNamed } from "#lib/model/model";
import { authorId, may } from "#lib/operations/actor";
import { type Caller, type Context, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { areCoveredBy, findUnapproved, versionsUnder } from "./approval";
import { findReviewers, type Review } from "./review";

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

/** How one entry of a review differs from what is published. */
export interface ReviewPart {
  readonly title: string;
  readonly kind: "new" | "changed" | "removed";
  readonly differences: readonly Difference[];
  readonly passages: readonly Passage[];
}

export interface ReviewDetail extends ReviewSummary {
  readonly parts: readonly ReviewPart[];
  /** The draft has changed since, and that change is not under review. */
  readonly isBehind: boolean;
  readonly isShown: boolean;
  readonly mayDecide: boolean;
}

async function isCurrent(context: Context, { id, entry }: Review): Promise<boolean> {
  const drafts = await findHeads(context.db, DRAFT, await withDescendants(context, DRAFT, [entry], false));
  return areCoveredBy(drafts, await versionsUnder(context, id));
}

export const readReview = defineQuery({
  input: z.object({ id: z.uuid() }),
  permission: "read",
  async run({ id }, context): Promise<ReviewDetail> {
    const { db, model, actor } = context;
    const [review] = await findReviews(context, eq(reviews.id, id), 1);
    if (!review) throw new Refusal("not-found", "There is no such review. Its entry may have been deleted.");
    const versions = (await versionsUnder(context, id)).sort(
      (a, b) => Number(b.id === review.entry) - Number(a.id === review.entry),
    );
    const live = await findHeads(db, LIVE, await withDescendants(context, LIVE, [review.entry], false));
    const parts: ReviewPart[] = [];
    for (const version of versions) {
      const earlier = live.find((head) => head.id === version.id);
      const [differences, passages] = earlier
        ? [await compare(context, earlier, version), []]
        : [[], await readOut(context, version)];
      if (!earlier || differences.length > 0)
        parts.push({ title: version.title, kind: earlier ? "changed" : "new", differences, passages });
    }
    for (const head of live.filter((one) => versions.length > 0 && !idsOf(versions).includes(one.id))) {
      parts.push({
        title: head.title,
        kind: "removed",
        differences: [],
        passages: await readOut(context, head),
      });
    }
    const type = typeNamed(model, (await getDraft(db, review.entry)).type);
    return {
      ...{ ...review, parts, isBehind: !(await isCurrent(context, review)) },
      isShown: type.isPage || detailLayoutsOf(model, type.key).length > 0,
      mayDecide:
        review.state === "waiting" && review.asker !== authorId(actor) && may(actor, "approve", type.key),
    };
  },
});

/** How a draft that needs approval stands. */
export interface Approval {
  /** The revision of the draft that this is about. */
  readonly draft: string;
  readonly mayBePublished: boolean;
  /** The last request that was not withdrawn, and whether it is about the draft as it is now. */
  readonly review: (Review & { readonly isCurrent: boolean }) | undefined;
}

export const readApproval = defineQuery({
  input: z.object({ id: entryId }),
  permission: "read",
  async run({ id }, context): Promise<Approval> {
    await permit(context, "read", [id]);
    const { revision } = await getDraft(context.db, id);
    const drafts = await findHeads(context.db, DRAFT, await withDescendants(context, DRAFT, [id], false));
    const [review] = await findReviews(
      context,
      and(eq(reviews.entry, id), ne(reviews.state, "withdrawn")),
      1,
    );
    return {
      draft: revision,
      mayBePublished: !(await findUnapproved(context, drafts)),
      review: review && { ...review, isCurrent: await isCurrent(context, review) },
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
