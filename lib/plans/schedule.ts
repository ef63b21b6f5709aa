import { and, eq, inArray, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { planItems, plans } from "#db/schema/plans";
import { permit } from "#lib/access/permit";
import { holdDrafts, lockDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { lockTree } from "#lib/content/tree";
import { mergeForm } from "#lib/editing/merge-form";
import { enqueue } from "#lib/jobs/queue";
import { jobTask, SCHEDULES_JOB } from "#lib/jobs/tasks";
import { authorId } from "#lib/operations/actor";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { LIVE, stageNamed } from "#lib/publishing/stages";
import { isTimeZone } from "./clock";
import { describeInstant } from "./describe-instant";
import { addItems, addPlan, addToPlan, planAction, planId } from "./gather";
import { pin, unpin } from "./pin";
import { auditPlan, getPlan, itemsOf, lockPlan, type Plan, type PlanAction } from "./plan";
import { checkSchedule } from "./plan-impact";

const timing = z.object({
  at: z.date().max(new Date("9999-12-30")),
  /** The one that the time is shown in. */
  timeZone: z.string().refine(isTimeZone, "Choose a time zone such as Europe/London.").default("UTC"),
  /** Publishes the drafts as they are then, and not as they are now. */
  newest: z.boolean().default(false),
});

export type Timing = z.input<typeof timing>;

/** What a form showed of a plan. `at` is null while it is not scheduled. */
const timingBase = z.object({
  at: z.string().nullable(),
  timeZone: z.string().nullable(),
  newest: z.boolean(),
});

export type TimingBase = z.input<typeof timingBase>;

/** Keeps what someone else has changed since the form was opened. */
function mergeTiming(
  plan: Plan,
  mine: z.output<typeof timing>,
  base: TimingBase | undefined,
): z.output<typeof timing> {
  if (!base) return mine;
  const theirs = {
    at: plan.at?.toISOString() ?? null,
    timeZone: plan.timeZone,
    newest: plan.at !== null && !plan.isPinned,
  };
  const describe = (at: string | null): string =>
    at ? describeInstant(new Date(at), plan.timeZone ?? "UTC") : "no time";
  // A time that was taken off is not put back unasked, even if this form has left it as it was.
  const isTakenOff = base.at !== null && theirs.at === null;
  const { at, timeZone, newest } = mergeForm(
    { base: isTakenOff ? { at: "" } : base, mine: { ...mine, at: mine.at.toISOString() }, theirs },
    { at: { label: "Date and time", describe }, timeZone: "Time zone", newest: "What to publish" },
  );
  return { at: new Date(at ?? mine.at), timeZone: timeZone ?? mine.timeZone, newest };
}

/** Sets or changes the time at which a plan is carried out. It is refused if it would fail then. */
export const schedulePlan = defineOperation({
  input: timing.extend({
    id: planId,
    /** Further drafts for the release, which its entries need. */
    alongside: z.array(entryId).default([]),
    base: timingBase.optional(),
  }),
  permission: "publish",
  async run({ id, alongside, base, ...given }, context): Promise<Plan> {
    const { db, actor, now } = context;
    const plan = await lockPlan(context, id);
    const { at, timeZone, newest } = mergeTiming(plan, given, base);
    if (at <= now) {
      refuseProblems([
        {
          path: ["at"],
          place: "Time",
          message: `${describeInstant(at, timeZone)} has passed. Choose a later time.`,
        },
      ]);
    }
    await addItems(context, plan, alongside, "publish");
    if ((await db.$count(planItems, eq(planItems.plan, id))) === 0)
      throw new Refusal("invalid", "Add something to the release first.");
    await (newest ? unpin(context, plan) : pin(context, plan, await itemsOf(context, plan, "publish")));
    await db
      .update(plans)
      .set({ state: "scheduled", at, timeZone, isPinned: !newest, error: null, author: authorId(actor) })
      .where(eq(plans.id, id));
    await checkSchedule(context, id);
    // The job only looks for what is due, so one that is left over from an earlier time does no harm.
    await enqueue(context, jobTask(SCHEDULES_JOB), {}, { at, key: `plan:${id}` });
    const scheduled = await getPlan(context, id);
    await auditPlan(context, "scheduled", scheduled);
    return scheduled;
  },
});

/** Takes the time off a named release, which then follows the drafts again. */
export const unschedulePlan = defineOperation({
  input: z.object({ id: planId }),
  permission: "publish",
  async run({ id }, context) {
    const plan = await lockPlan(context, id);
    await auditPlan(context, "unscheduled", plan);
    await unpin(context, plan);
    await context.db
      .update(plans)
      .set({ state: "open", at: null, isPinned: false, error: null })
      .where(eq(plans.id, id));
  },
});

/** Schedules one entry's publishing or unpublishing, in place of any earlier schedule for the same deed and stage. */
export const scheduleEntry = defineOperation({
  input: timing.extend({
    id: entryId,
    action: planAction,
    /** Further drafts for the same release. */
    alongside: z.array(entryId).default([]),
    baseRevision: revisionId.optional(),
    stage: z.string().optional(),
  }),
  permission: "publish",
  async run({ id, action, alongside, baseRevision, stage, ...when }, context): Promise<Plan> {
    const { db } = context;
    await lockTree(context);
    await permit(context, "publish", [id]);
    await lockDraft(db, id, baseRevision);
    const aim = aimOf(context, action, stage);
    const alike = db
      .select({ id: planItems.plan })
      .from(planItems)
      .where(and(eq(planItems.entry, id), eq(planItems.action, action)));
    await db
      .delete(plans)
      .where(
        and(
          eq(plans.subject, id),
          eq(plans.stage, aim.stage),
          ne(plans.state, "done"),
          inArray(plans.id, alike),
        ),
      );
    const plan = await addPlan(context, { ...aim, subject: id });
    await addToPlan(context, { id: plan.id, ids: [id, ...alongside], action });
    return schedulePlan(context, { ...when, id: plan.id });
  },
});

/** Schedules one release for some entries. Asking again for the same, at the same time, makes no second one. */
export const scheduleEntries = defineOperation({
  input: timing.extend({ ids: z.array(entryId).min(1), action: planAction, stage: z.string().optional() }),
  permission: "publish",
  async run({ ids, action, stage, ...when }, context): Promise<Plan> {
    await lockTree(context);
    const aim = aimOf(context, action, stage);
    const wanted = [...new Set(ids)].sort();
    const hasTheSame = sql`array(select entry_id from ${planItems} where plan_id = plans.id and action = ${action} order by 1)
      = ${sql.param(wanted)}::uuid[] and back_to is not distinct from ${aim.backTo}`;
    const [queued] = await context.db
      .select()
      .from(plans)
      .where(
        and(eq(plans.state, "scheduled"), eq(plans.at, when.at), eq(plans.stage, aim.stage), hasTheSame),
      );
    await holdDrafts(context.db, wanted);
    const { id } = queued ?? (await addPlan(context, { ...aim, subject: ids[0] }));
    await addToPlan(context, { id, ids, action });
    return queued ?? schedulePlan(context, { ...when, id });
  },
});

function aimOf(
  context: Context,
  action: PlanAction,
  key: string | undefined,
): Pick<Plan, "stage" | "backTo"> {
  const { name } = stageNamed(context, key ?? LIVE);
  return { stage: name, backTo: action === "unpublish" && key ? name : null };
}
