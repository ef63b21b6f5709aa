import { and, desc, eq } from "drizzle-orm";
import { reviewItems, reviews } from "#db/schema/review";
import { findVisible, HIDDEN_TITLE } from "#lib/access/visibility";
import { isSameJson } from "#lib/content/canonical-json";
import { findHeads } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import { findRevisions } from "#lib/history/find-revision";
import type { Caller, Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { findDisowned } from "#lib/publishing/with-descendants";
import { findRuled } from "./rules";

/** A place among siblings is not something that a reviewer is shown. */
export const isSameContent = (a: Version, b: Version | undefined): boolean =>
  b !== undefined && isSameJson([a.parent, a.slug, a.data], [b.parent, b.slug, b.data]);

/** The revisions that a review covers, as today's code reads them. */
export async function versionsUnder(caller: Caller, review: string): Promise<Version[]> {
  const items = await caller.db
    .select({ id: reviewItems.revision })
    .from(reviewItems)
    .where(eq(reviewItems.review, review));
  return findRevisions(caller, idsOf(items));
}

/** Whether these are exactly the versions that a review covers. */
export function areCoveredBy(versions: readonly Version[], covered: readonly Version[]): boolean {
  return (
    versions.length === covered.length &&
    versions.every((one) =>
      isSameContent(
        one,
        covered.find(({ id }) => id === one.id),
      ),
    )
  );
}

/** The id of an entry for which these versions would show visitors something that no reviewer has approved. */
export async function findUnapproved(
  context: Context,
  versions: readonly Version[],
): Promise<string | undefined> {
  const { db } = context;
  const reviewedAs = await findRuled(context, versions);
  const live = new Map((await findHeads(db, LIVE, [...reviewedAs.keys()])).map((head) => [head.id, head]));
  const groups = new Map<string, Version[]>();
  for (const version of versions) {
    const id = reviewedAs.get(version.id);
    if (id) groups.set(id, [...(groups.get(id) ?? []), version]);
  }
  for (const [id, own] of groups) {
    const changed = own.filter((one) => !isSameContent(one, live.get(one.id)));
    const dropped = await findDisowned(context, LIVE, own);
    if (changed.length + dropped.length === 0) continue;
    // An earlier approval holds for its own revisions, which may be scheduled, but not for a return to their text.
    const approved = await db
      .select()
      .from(reviews)
      .where(and(eq(reviews.entry, id), eq(reviews.state, "approved")))
      .orderBy(desc(reviews.id));
    const exact = approved.find(({ revision }) => own.some((one) => one.revision === revision));
    let isApproved = false;
    for (const review of new Set([approved[0], exact].flatMap((one) => one ?? []))) {
      const covered = new Map((await versionsUnder(context, review.id)).map((one) => [one.id, one]));
      isApproved ||=
        changed.every((one) => isSameContent(one, covered.get(one.id))) &&
        !dropped.some((one) => covered.has(one));
    }
    if (!isApproved) return id;
  }
  return undefined;
}

/** Earlier stages are for looking at what is not approved yet, so only the last one is guarded. */
export async function refuseUnapproved(
  context: Context,
  stage: string,
  versions: readonly Version[],
): Promise<void> {
  const id = stage === LIVE ? await findUnapproved(context, versions) : undefined;
  if (!id) return;
  const title = (await findVisible(context, DRAFT, [id]))[0]?.title ?? HIDDEN_TITLE;
  const problem = { entry: id, path: [], place: "Review", message: "This version needs approval." };
  throw new Refusal(
    "needs-approval",
    `"${title}" needs approval, which this version does not have. Ask for a review.`,
    [problem],
  );
}
