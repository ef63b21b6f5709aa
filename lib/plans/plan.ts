import { and, eq } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { pins, planItems, plans } from "#db/schema/plans";
import { permitReach } from "#lib/access/permit";
import { auditEntries } from "#lib/audit/record";
import { holdDrafts, findHeads } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import { findRevisions } from "#lib/history/find-revision";
import type { Caller, Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { findDisowned } from "#lib/publishing/publish";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { describeInstant } from "./clock";

export type Plan = typeof plans.$inferSelect;
export type PlanAction = (typeof planItems.$inferSelect)["action"];

export async function getPlan({ db }: Caller, id: string): Promise<Plan> {
  const [plan] = await db.select().from(plans).where(eq(plans.id, id));
  if (!plan) throw new Refusal("not-found", "This release or schedule has been removed.");
  return plan;
}

/** A plan that has not been carried out, and all of which the actor may publish. The tree's lock keeps it so. */
export async function lockPlan(context: Context, id: string): Promise<Plan> {
  await lockTree(context);
  const plan = await getPlan(context, id);
  if (plan.state === "done") throw new Refusal("conflict", "This has been published in the meantime.");
  await permitReach(context, "publish", await itemsOf(context, plan));
  return plan;
}

/** The ids of a plan's entries: all, or those that it is to publish or to unpublish. */
export async function itemsOf({ db }: Caller, plan: Plan, action?: PlanAction): Promise<string[]> {
  const isWanted = and(eq(planItems.plan, plan.id), action && eq(planItems.action, action));
  return idsOf(await db.select({ id: planItems.entry }).from(planItems).where(isWanted));
}

/** The release that a plan would make now. */
export async function changesOf(context: Context, plan: Plan): Promise<{ put: Version[]; remove: string[] }> {
  await refuseDeleted(context, plan);
  const pinned = context.db.select({ id: pins.revision }).from(pins).where(eq(pins.plan, plan.id));
  const versions = plan.isPinned
    ? await findRevisions(context, idsOf(await pinned))
    : await holdDrafts(
        context.db,
        await withDescendants(context, DRAFT, await itemsOf(context, plan, "publish"), false),
      );
  // An owned entry may be pinned twice, by itself and with its owner. The later revision counts.
  const byAge = versions.toSorted((a, b) => (a.revision < b.revision ? -1 : 1));
  const put = new Map(byAge.map((version) => [version.id, version]));
  const leaving = await withDescendants(context, plan.stage, await itemsOf(context, plan, "unpublish"), true);
  const disowned = await findDisowned(context, plan.stage, [...put.values()]);
  return {
    put: [...put.values()],
    remove: [...new Set([...leaving, ...disowned])].filter((id) => !put.has(id)),
  };
}

async function refuseDeleted({ db }: Context, plan: Plan): Promise<void> {
  const [deleted] = await db
    .select({ title: heads.title })
    .from(planItems)
    .innerJoin(heads, and(eq(heads.id, planItems.entry), eq(heads.stage, TRASH)))
    .where(and(eq(planItems.plan, plan.id), eq(planItems.action, "publish")))
    .limit(1);
  if (deleted)
    throw new Refusal(
      "not-found",
      `"${deleted.title}" is in the trash. Restore it, or take it out of the release.`,
    );
}

/** Records for each of a plan's entries that its time was set or given up. */
export async function auditPlan(
  context: Context,
  event: "scheduled" | "unscheduled",
  plan: Plan,
): Promise<void> {
  if (!plan.at) return;
  const drafts = await findHeads(context.db, DRAFT, await itemsOf(context, plan));
  const when = describeInstant(plan.at, plan.timeZone ?? "UTC");
  await auditEntries(context, event, drafts, plan.name ? `${plan.name}, ${when}` : when);
}
