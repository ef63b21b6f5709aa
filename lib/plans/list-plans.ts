import { and, eq, inArray, ne, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { heads } from "#db/schema/content";
import { pins, planItems, plans } from "#db/schema/plans";
import { users } from "#db/schema/users";
import { isVisible } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { type Caller, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { type Found, findSummaries } from "#lib/overview/summaries";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { findUnpublishedTargets, type UnpublishedTarget } from "#lib/publishing/unpublished-targets";
import { planId } from "./gather";
import type { Plan, PlanAction } from "./plan";

export interface PlanSummary extends Omit<Plan, "author"> {
  /** Its name, or the title of the entry whose schedule it is. */
  readonly title: string;
  /** What it does to that entry. */
  readonly action: PlanAction | null;
  /** That of the stage that it publishes to or unpublishes back to, where there are several. */
  readonly stageLabel: string | undefined;
  readonly size: number;
  readonly author: string | null;
}

/** A plan is hidden when its subject is, or all its entries are. */
async function findPlans(caller: Caller, where: SQL | undefined): Promise<PlanSummary[]> {
  const isSeen = sql`coalesce((
    select bool_or(${isVisible(caller, DRAFT)}) from ${planItems} item join ${heads} using (entry_id)
    where item.plan_id = plans.id and stage in (${DRAFT}, ${TRASH}) and entry_id = coalesce(plans.subject_id, entry_id)), true)`;
  const rows = await caller.db
    .select({
      plan: plans,
      hasHidden: sql<boolean>`exists (
select from ${planItems} item join ${heads} using (entry_id)
where item.plan_id = plans.id and stage in (${DRAFT}, ${TRASH}) and not ${isVisible(caller, DRAFT)})`,
      author: users.name,
      size: sql<number>`(select count(*)::int from ${planItems} where plan_id = plans.id)`,
      action: sql<PlanAction | null>`(select action from ${planItems} where plan_id = plans.id and entry_id = plans.subject_id)`,
      subject: sql<
        string | null
      >`(select title from ${heads} where entry_id = plans.subject_id and stage in (${DRAFT}, ${TRASH}))`,
    })
    .from(plans)
    .leftJoin(users, eq(users.id, plans.author))
    .where(and(where, isSeen))
    .orderBy(plans.at, plans.id);
  const { stages } = caller.topology;
  return rows.map(({ plan, subject, hasHidden, ...more }) => ({
    ...plan,
    ...more,
    error: plan.error && (hasHidden ? "The reason may name an entry that is hidden from you." : plan.error),
    title: plan.name ?? subject ?? "",
    stageLabel:
      stages.length > 1
        ? stages.find(({ name }) => name === (more.action === "unpublish" ? plan.backTo : plan.stage))?.label
        : undefined,
  }));
}

/** What is still to come or has failed, the soonest first. With an id, only the plans that hold that entry. */
export const listPlans = defineQuery({
  input: z.object({ entry: entryId.optional() }),
  permission: "read",
  run({ entry }, context) {
    const holding =
      entry && context.db.select({ id: planItems.plan }).from(planItems).where(eq(planItems.entry, entry));
    return findPlans(context, and(ne(plans.state, "done"), holding ? inArray(plans.id, holding) : undefined));
  },
});

export interface PlanItem extends Found {
  readonly action: PlanAction;
  /** Its draft has changed since it was scheduled, and the change is not included. */
  readonly isBehind: boolean;
}

export interface PlanDetail extends PlanSummary {
  readonly items: readonly PlanItem[];
  /** What its entries link to, and is neither published nor in it. */
  readonly missing: readonly UnpublishedTarget[];
}

export const readPlan = defineQuery({
  input: z.object({ id: planId }),
  permission: "read",
  async run({ id }, context): Promise<PlanDetail> {
    const [plan] = await findPlans(context, eq(plans.id, id));
    if (!plan) throw new Refusal("not-found", "This release or schedule has been removed.");
    const isBehind = sql<boolean>`exists (
      select from ${pins} pin where pin.plan_id = ${id} and pin.item_id = plan_items.entry_id
        and not exists (select from ${heads} where stage = ${DRAFT} and revision_id = pin.revision_id))`;
    const rows = await context.db
      .select({ id: planItems.entry, action: planItems.action, isBehind })
      .from(planItems)
      .where(eq(planItems.plan, id));
    const items = await findSummaries(context, rows);
    const hasStage = context.topology.stages.some(({ name }) => name === plan.stage);
    const published = idsOf(rows.filter(({ action }) => action === "publish"));
    return {
      ...plan,
      items,
      missing:
        plan.state === "done" || !hasStage
          ? []
          : await findUnpublishedTargets(context, { ids: published, stage: plan.stage }),
    };
  },
});
