import { and, eq, inArray, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { planItems, plans } from "#db/schema/plans";
import { permit } from "#lib/access/permit";
import { lockDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { lockTree } from "#lib/content/tree";
import { jobTask, SCHEDULES_JOB } from "#lib/jobs/tasks";
import { authorId } from "#lib/operations/actor";
import { defineOperation } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { describeInstant, isTimeZone } from "./clock";
import { addPlan, addToPlan, planAction, planId } from "./gather";
import { pin, unpin } from "./pin";
import { getPlan, itemsOf, lockPlan, type Plan, auditPlan } from "./plan";

const timing = z.object({
  at: z.date().max(new Date("9999-12-30")),
  /** The one that the time is shown in. */
  timeZone: z.string().refine(isTimeZone, "Choose a time zone such as Europe/London.").default("UTC"),
  /** Publishes the drafts as they are then, and not as they are now. */
  newest: z.boolean().default(false),
});

export type Timing = z.input<typeof timing>;

/** Sets or changes the time at which a plan is carried out. */
export const schedulePlan = defineOperation({
  input: timing.extend({ id: planId }),
  permission: "publish",
  async run({ id, at, timeZone, newest }, context): Promise<Plan> {
    const { db, actor, now } = context;
    if (at <= now) {
      refuseProblems([
        {
          path: ["at"],
          place: "Time",
          message: `${describeInstant(at, timeZone)} has passed. Choose a later time.`,
        },
      ]);
    }
    const plan = await lockPlan(context, id);
    if ((await db.$count(planItems, eq(planItems.plan, id))) === 0)
      throw new Refusal("invalid", "Add something to the release first.");
    await (newest ? unpin(context, plan) : pin(context, plan, await itemsOf(context, plan, "publish")));
    await db
      .update(plans)
      .set({ state: "scheduled", at, timeZone, isPinned: !newest, error: null, author: authorId(actor) })
      .where(eq(plans.id, id));
    // The job only looks for what is due, so one that is left over from an earlier time does no harm.
    await db.execute(
      sql`select graphile_worker.add_job(${jobTask(SCHEDULES_JOB)}, run_at => ${at.toISOString()}, job_key => ${`plan:${id}`})`,
    );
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

/** Schedules one entry's publishing or unpublishing, in place of any earlier schedule for the same. */
export const scheduleEntry = defineOperation({
  input: timing.extend({
    id: entryId,
    action: planAction,
    /** Further drafts for the same release. */
    alongside: z.array(entryId).default([]),
    baseRevision: revisionId.optional(),
  }),
  permission: "publish",
  async run({ id, action, alongside, baseRevision, ...when }, context): Promise<Plan> {
    const { db } = context;
    await lockTree(context);
    await permit(context, "publish", [id]);
    await lockDraft(db, id, baseRevision);
    const alike = db
      .select({ id: planItems.plan })
      .from(planItems)
      .where(and(eq(planItems.entry, id), eq(planItems.action, action)));
    await db
      .delete(plans)
      .where(and(eq(plans.subject, id), ne(plans.state, "done"), inArray(plans.id, alike)));
    const plan = await addPlan(context, { subject: id });
    await addToPlan(context, { id: plan.id, ids: [id, ...alongside], action });
    return schedulePlan(context, { ...when, id: plan.id });
  },
});
