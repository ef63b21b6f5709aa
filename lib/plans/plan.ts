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
import { type Changes, findPlacements } from "#lib/publishing/release";
import { DRAFT, type PublicStage, stagesBackTo, stagesUpTo, TRASH } from "#lib/publishing/stages";
import { findDisowned, withDescendants } from "#lib/publishing/with-descendants";
import { describeInstant } from "./describe-instant";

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

/** The versions that a plan would publish now. */
export async function versionsOf(context: Context, plan: Plan): Promise<Version[]> {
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
  return [...new Map(byAge.map((version) => [version.id, version])).values()];
}

/** The release that a plan with these versions would make on one stage. */
export async function changesOn(
  context: Context,
  plan: Plan,
  versions: readonly Version[],
  stage: string,
): Promise<Required<Changes>> {
  const isAmong = (stages: readonly PublicStage[]): boolean => stages.some(({ name }) => name === stage);
  // What was pinned passes an earlier stage that has a newer version by now.
  const shown = await findPlacements(
    context,
    stage,
    plan.isPinned && stage !== plan.stage ? idsOf(versions) : [],
  );
  const isOvertaken = ({ id, revision }: Version): boolean => (shown.get(id)?.revision ?? "") > revision;
  const put = isAmong(stagesUpTo(context, plan.stage)) ? versions.filter((one) => !isOvertaken(one)) : [];

  const leaving = isAmong(plan.backTo ? stagesBackTo(context, plan.backTo) : stagesUpTo(context, plan.stage))
    ? await itemsOf(context, plan, "unpublish")
    : [];
  const gone = [
    ...(await withDescendants(context, stage, leaving, true)),
    ...(await findDisowned(context, stage, put)),
  ];
  const staying = new Set(idsOf(versions));
  return { put, remove: [...new Set(gone)].filter((id) => !staying.has(id)) };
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
