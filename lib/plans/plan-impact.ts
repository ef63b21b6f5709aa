import { and, eq, ne, type SQL, sql } from "drizzle-orm";
import { heads, links } from "#db/schema/content";
import { planItems, plans } from "#db/schema/plans";
import { lockTree } from "#lib/content/tree";
import type { Impact } from "#lib/impact/impact";
import { rolledBack, tryOut } from "#lib/impact/measure";
import { recorderOf, withRecorder } from "#lib/impact/recorder";
import { system } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { lockStages } from "#lib/publishing/record-release";
import { DRAFT } from "#lib/publishing/stages";
import { refuseUnapproved } from "#lib/review/approval";
import { applyPlan } from "./apply-plan";
import { getPlan, itemsOf, type Plan, versionsOf } from "./plan";

/**
 * What a plan would do. One that is scheduled finds the stages as the schedules before it will have left them: at first
 * only those that hold its entries or what they need, and all of them if it is refused without the others.
 */
export async function findPlanImpact(context: Context, plan: Plan, limit?: number): Promise<Impact> {
  const after = (earlier: SQL | undefined): Promise<Impact> =>
    rolledBack(withRecorder(context, undefined), async (inner) => {
      await lockTree(inner);
      await lockStages(inner);
      if (plan.state === "scheduled") await applyEarlier(inner, plan, earlier);
      const options = { selection: { ids: await itemsOf(inner, plan) }, source: DRAFT, limit };
      const versions = await versionsOf(inner, plan);
      if (plan.isPinned) await refuseUnapproved(inner, plan.stage, versions);
      return (await tryOut(inner, options, (trial) => applyPlan(trial, plan, versions))).impact;
    });
  return after(holdsWhatIsNeeded(plan)).catch((error: unknown) => {
    if (plan.state === "scheduled" && isRefusal(error)) return after(undefined);
    throw error;
  });
}

/** Whether a row of plans holds one of this plan's entries, one that they link to, or one above any of those. */
function holdsWhatIsNeeded({ id }: Plan): SQL {
  return sql`plans.id in (
    with recursive own as (select entry_id from ${planItems} where plan_id = ${id}), needed (entry_id) as (
      select entry_id from own
      union select target_id from own join ${links} using (entry_id)
      union select parent_id from needed join ${heads} using (entry_id))
    select plan_id from needed join ${planItems} using (entry_id))`;
}

/** One that fails changes nothing, as at its time. */
async function applyEarlier(context: Context, plan: Plan, only: SQL | undefined): Promise<void> {
  const isBefore = sql`(${plans.at}, ${plans.id}) < (${plan.at}, ${plan.id}::uuid)`;
  const earlier = await context.db
    .select()
    .from(plans)
    .where(and(eq(plans.state, "scheduled"), ne(plans.id, plan.id), isBefore, only))
    .orderBy(plans.at, plans.id);
  for (const other of earlier) {
    await inTransaction({ ...context, actor: system }, async (inner) =>
      applyPlan(inner, other, await versionsOf(inner, other)),
    ).catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
    });
  }
}

/** Refuses a schedule that would fail at its time, while an author is there to mend it. */
export async function checkSchedule(context: Context, id: string): Promise<void> {
  const plan = await getPlan(context, id);
  // Only code schedules a deletion, and it may mean to remove the entry's uses before then.
  if ((await itemsOf(context, plan, "delete")).length > 0) return;
  const recorder = recorderOf(context);
  const impact = await findPlanImpact(context, plan, recorder?.limit);
  if (recorder) recorder.scheduled = impact;
  else if (impact.refusal) throw new Refusal("bad-release", impact.refusal);
}

/** Changes a plan. If it is scheduled, the change must not make it fail. One that would fail already can be mended step by step. */
export async function editPlan(context: Context, plan: Plan, edit: () => Promise<unknown>): Promise<void> {
  const isChecked = plan.state === "scheduled" && (await isSound(context, plan));
  await edit();
  if (isChecked) await checkSchedule(context, plan.id);
}

async function isSound(context: Context, plan: Plan): Promise<boolean> {
  try {
    return (await findPlanImpact(context, plan, 0)).refusal === null;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return false;
  }
}
