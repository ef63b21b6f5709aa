import { and, eq, inArray, ne, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { heads } from "#db/schema/content";
import { pins, planItems, plans } from "#db/schema/plans";
import { users } from "#db/schema/users";
import { permitReach } from "#lib/access/permit";
import { isVisible } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import type { Impact } from "#lib/impact/impact";
import { type Caller, type Context, defineQuery } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { type Found, findSummaries } from "#lib/overview/summaries";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { planId } from "./gather";
import { getPlan, itemsOf, type Plan, type PlanAction } from "./plan";
import { findPlanImpact } from "./plan-impact";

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
  /** What it would do, as far as that can be told. */
  readonly impact: Impact | null;
  /** Why it would be refused. */
  readonly refusal: string | null;
}

export const readPlan = defineQuery({
  input: z.object({ id: planId, listsAll: z.boolean().default(false) }),
  permission: "read",
  async run({ id, listsAll }, context): Promise<PlanDetail> {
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
    return { ...plan, items, ...(await outlookOf(context, await getPlan(context, id), listsAll)) };
  },
});

async function outlookOf(
  context: Context,
  plan: Plan,
  listsAll: boolean,
): Promise<Pick<PlanDetail, "impact" | "refusal">> {
  if (plan.state === "done") return { impact: null, refusal: null };
  try {
    // A refusal may name any of its entries.
    await permitReach(context, "read", await itemsOf(context, plan));
    const impact = await findPlanImpact(context, plan, listsAll ? Infinity : undefined);
    return { impact, refusal: impact.refusal };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    // What this reader may not do says nothing about the plan.
    return { impact: null, refusal: error.code === "forbidden" ? null : error.message };
  }
}
