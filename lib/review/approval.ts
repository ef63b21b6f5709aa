import { and, desc, eq, inArray } from "drizzle-orm";
import { reviews } from "#db/schema/review";
import { findVisible, HIDDEN_TITLE } from "#lib/access/visibility";
import { findHeads } from "#lib/content/heads";
import type { Version } from "#lib/content/point-heads";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { findDisowned } from "#lib/publishing/with-descendants";
import { findChangedLinked, findUnapprovedLinked, type Unapproved } from "./linked";
import { findRuled } from "./rules";
import { byId, isSameContent, versionsUnder } from "./versions";

export { isSameContent };

/** The id of an entry for which these versions would show visitors something that no reviewer has approved. */
export async function findUnapproved(
  context: Context,
  versions: readonly Version[],
): Promise<string | undefined> {
  return (await checkApprovals(context, versions))?.id;
}

async function checkApprovals(
  context: Context,
  versions: readonly Version[],
): Promise<Unapproved | undefined> {
  const reviewedAs = await findRuled(context, versions);
  const live = byId(await findHeads(context.db, LIVE, [...reviewedAs.keys()]));
  const groups = new Map<string, Version[]>();
  for (const version of versions) {
    const id = reviewedAs.get(version.id);
    if (id) groups.set(id, [...(groups.get(id) ?? []), version]);
  }
  for (const [id, own] of groups) {
    const changed = own.filter((one) => !isSameContent(one, live.get(one.id)));
    const dropped = await findDisowned(context, LIVE, own);
    if (changed.length + dropped.length === 0) continue;
    const unapproved = await checkChange(context, { id, own, changed, dropped }, versions);
    if (unapproved) return { id: unapproved, reviewed: id };
  }
  return findUnapprovedLinked(context, versions);
}

/** What a release does to one entry that needs approval, and to its child lists. */
interface Change {
  readonly id: string;
  readonly own: readonly Version[];
  readonly changed: readonly Version[];
  readonly dropped: readonly string[];
}

/** The id of what stands in the way of a change. The last decision about the same content counts. */
async function checkChange(
  context: Context,
  { id, own, changed, dropped }: Change,
  released: readonly Version[],
): Promise<string | undefined> {
  const decided = await context.db
    .select()
    .from(reviews)
    .where(and(eq(reviews.entry, id), inArray(reviews.state, ["approved", "sent-back"])))
    .orderBy(desc(reviews.id));
  const lastApproved = decided.find(({ state }) => state === "approved");
  let changedLinked: string | undefined;
  for (const review of decided) {
    // An earlier approval holds for its own revisions, which may be scheduled, but not for a return to their text.
    const isExact = own.some(({ revision }) => revision === review.revision);
    if (review.state === "approved" && review !== lastApproved && !isExact) continue;
    const covered = byId(await versionsUnder(context, review.id));
    const isAboutThis =
      changed.every((one) => isSameContent(one, covered.get(one.id))) &&
      !dropped.some((one) => covered.has(one));
    if (!isAboutThis) continue;
    if (review.state === "sent-back") break;
    const linked = await findChangedLinked(context, review, released);
    if (!linked) return undefined;
    changedLinked ??= linked;
  }
  return changedLinked ?? id;
}

/** Earlier stages are for looking at what is not approved yet, so only the last one is guarded. */
export async function refuseUnapproved(
  context: Context,
  stage: string,
  versions: readonly Version[],
): Promise<void> {
  const found = stage === LIVE ? await checkApprovals(context, versions) : undefined;
  if (!found) return;
  const { id, reviewed } = found;
  const visible = byId(await findVisible(context, DRAFT, [id, reviewed]));
  const titleOf = (entry: string): string => `"${visible.get(entry)?.title ?? HIDDEN_TITLE}"`;
  const message =
    id === reviewed
      ? `${titleOf(id)} needs approval, which this version does not have. Ask for a review.`
      : `${titleOf(id)} is reviewed with ${titleOf(reviewed)}, and this version of it is not the approved one. Ask for approval of ${titleOf(reviewed)} again.`;
  throw new Refusal("needs-approval", message, [
    {
      entry: reviewed,
      path: [],
      place: "Review",
      message: id === reviewed ? "This version needs approval." : message,
    },
  ]);
}
