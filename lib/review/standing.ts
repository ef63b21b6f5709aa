import { findVisible, HIDDEN_TITLE } from "#lib/access/visibility";
import { findHeads, type Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { Caller, Context } from "#lib/operations/operation";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { findUnapproved } from "./approval";
import { findFixed, findLinked, withoutRuled } from "./linked";
import type { Review } from "./review";
import { areCoveredBy, byId, isSameContent, versionsUnder } from "./versions";

async function withChildLists(caller: Caller, stage: string, id: string): Promise<Head[]> {
  return findHeads(caller.db, stage, await withDescendants(caller, stage, [id], false));
}

/** The drafts of the unpublished entries, apart from pages, that are reviewed with these. */
async function findLinkedDrafts(caller: Caller, drafts: readonly Head[]): Promise<Head[]> {
  const linked = [...(await findLinked(caller, idsOf(drafts)))].filter(([, kind]) => kind === "linked");
  const ids = linked.map(([id]) => id);
  return ids.length > 0 ? withoutRuled(caller, await findHeads(caller.db, DRAFT, ids)) : [];
}

/** How a review relates to the drafts as they are now. */
export interface Currency {
  readonly isCurrent: boolean;
  /** The title of a linked entry that has changed, where the reviewed entry itself has not. */
  readonly changedLinked: string | undefined;
}

export async function currencyOf(caller: Caller, review: Review): Promise<Currency> {
  const drafts = await withChildLists(caller, DRAFT, review.entry);
  if (!areCoveredBy(drafts, await versionsUnder(caller, review.id)))
    return { isCurrent: false, changedLinked: undefined };
  const fixed = byId(await findFixed(caller, review));
  const linked = await findHeads(caller.db, DRAFT, [...fixed.keys()]);
  const changed = linked.find((draft) => !isSameContent(draft, fixed.get(draft.id)));
  if (!changed) return { isCurrent: true, changedLinked: undefined };
  const [visible] = await findVisible(caller, DRAFT, [changed.id]);
  return { isCurrent: false, changedLinked: visible?.title ?? HIDDEN_TITLE };
}

/** Whether an entry's draft, with what goes out with it, has all the approval that it needs. */
export async function isDraftApproved(context: Context, id: string): Promise<boolean> {
  const drafts = await withChildLists(context, DRAFT, id);
  return !(await findUnapproved(context, [...drafts, ...(await findLinkedDrafts(context, drafts))]));
}

/** Whether publishing the draft now would put out what this review approved, and change something. */
export async function isReadyToPublish(context: Context, review: Review): Promise<boolean> {
  if (review.state !== "approved" || !(await currencyOf(context, review)).isCurrent) return false;
  const drafts = await withChildLists(context, DRAFT, review.entry);
  const isLive = areCoveredBy(drafts, await withChildLists(context, LIVE, review.entry));
  if (isLive && (await findLinkedDrafts(context, drafts)).length === 0) return false;
  return isDraftApproved(context, review.entry);
}
