import { and, eq } from "drizzle-orm";
import { inBatches, isAnyOf } from "#db/database";
import { pins } from "#db/schema/plans";
import { holdDrafts } from "#lib/content/heads";
import type { Context } from "#lib/operations/operation";
import { refuseInvalid } from "#lib/publishing/publish";
import { DRAFT } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { refuseUnapproved } from "#lib/review/approval";
import { type Plan, versionsOf } from "./plan";

/** Fixes the drafts of some items as what a plan will publish. They are checked now, while an author is there to fix them. */
export async function pin(context: Context, plan: Plan, items: readonly string[]): Promise<void> {
  await unpin(context, plan, items);
  for (const item of items) {
    const drafts = await holdDrafts(context.db, await withDescendants(context, DRAFT, [item], false));
    await refuseInvalid(context, plan.stage, drafts);
    for (const batch of inBatches(drafts)) {
      await context.db.insert(pins).values(batch.map(({ revision }) => ({ plan: plan.id, item, revision })));
    }
  }
  // An approval may cover entries that go along, so all are checked together.
  await refuseUnapproved(context, plan.stage, await versionsOf(context, { ...plan, isPinned: true }));
}

/** Lets go of some items' revisions, or of all. */
export async function unpin({ db }: Context, plan: Plan, items?: readonly string[]): Promise<void> {
  await db.delete(pins).where(and(eq(pins.plan, plan.id), items && isAnyOf(pins.item, items)));
}
