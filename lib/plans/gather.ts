import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { inBatches, isAnyOf } from "#db/database";
import { planItems, plans } from "#db/schema/plans";
import { permit } from "#lib/access/permit";
import { cleanText } from "#lib/content/clean-data";
import { holdDrafts } from "#lib/content/heads";
import { entryId, newId } from "#lib/content/ids";
import { mergeForm } from "#lib/editing/merge-form";
import { authorId } from "#lib/operations/actor";
import { type Context, defineOperation } from "#lib/operations/operation";
import { LIVE, publicStage, stageNamed } from "#lib/publishing/stages";
import { pin, unpin } from "./pin";
import { auditPlan, getPlan, lockPlan, type Plan, type PlanAction } from "./plan";
import { editPlan } from "./plan-impact";

export const planId = z.uuid();
export const planAction = z.enum(["publish", "unpublish", "delete"]).default("publish");

const name = z
  .string()
  .transform(cleanText)
  .pipe(z.string().trim().min(1, "Enter a name.").max(120, "Use at most 120 characters."));

export async function addPlan(
  context: Context,
  own: Partial<Pick<Plan, "name" | "subject" | "stage" | "backTo">>,
): Promise<Plan> {
  const { db, actor, now } = context;
  const id = newId();
  await db
    .insert(plans)
    .values({ stage: LIVE, ...own, id, state: "open", author: authorId(actor), createdAt: now });
  return getPlan(context, id);
}

/** Begins a named release or, with an id, renames one. */
export const namePlan = defineOperation({
  input: z.object({ id: planId.optional(), name, base: z.object({ name: z.string() }).optional() }),
  permission: "publish",
  async run({ id, name, base }, context): Promise<Plan> {
    if (!id) return addPlan(context, { name });
    const theirs = { name: (await lockPlan(context, id)).name };
    const merged = mergeForm({ base, mine: { name }, theirs }, { name: "Name" });
    await context.db.update(plans).set(merged).where(eq(plans.id, id));
    return getPlan(context, id);
  },
});

/** Sets the stage that a plan goes to. It publishes and unpublishes there and on the stages before, and nowhere else. */
export const aimPlan = defineOperation({
  input: z.object({ id: planId, stage: publicStage, base: z.object({ stage: z.string() }).optional() }),
  permission: "publish",
  async run({ id, stage, base }, context) {
    const plan = await lockPlan(context, id);
    const describe = (stored: string): string | undefined =>
      context.topology.stages.find((one) => one.name === stored)?.label;
    const merged = mergeForm(
      { base, mine: { stage: stageNamed(context, stage).name }, theirs: { stage: plan.stage } },
      { stage: { label: "Release to", describe } },
    );
    await editPlan(context, plan, () =>
      context.db
        .update(plans)
        .set({ ...merged, backTo: null })
        .where(eq(plans.id, id)),
    );
  },
});

/** Puts entries in a plan. If it publishes what was scheduled, it takes their drafts as they are now. */
export const addToPlan = defineOperation({
  input: z.object({
    id: planId,
    ids: z.array(entryId).min(1),
    action: planAction,
    /** Further drafts to publish, which those need. */
    alongside: z.array(entryId).default([]),
  }),
  permission: "publish",
  async run({ id, ids, action, alongside }, context) {
    const plan = await lockPlan(context, id);
    await editPlan(context, plan, () =>
      action === "publish"
        ? addItems(context, plan, [...ids, ...alongside], action)
        : addItems(context, plan, ids, action).then(() => addItems(context, plan, alongside, "publish")),
    );
  },
});

/** The caller has locked the plan, and checks what it then does. */
export async function addItems(
  context: Context,
  plan: Plan,
  ids: readonly string[],
  action: PlanAction,
): Promise<void> {
  if (ids.length === 0) return;
  const entries = [...new Set(ids)];
  await permit(context, "publish", entries);
  if (action === "delete") await permit(context, "delete", entries);
  await holdDrafts(context.db, entries);
  for (const batch of inBatches(entries)) {
    await context.db
      .insert(planItems)
      .values(batch.map((entry) => ({ plan: plan.id, entry, action })))
      .onConflictDoUpdate({ target: [planItems.plan, planItems.entry], set: { action } });
  }
  await (plan.isPinned && action === "publish" ? pin : unpin)(context, plan, entries);
}

export const removeFromPlan = defineOperation({
  input: z.object({ id: planId, ids: z.array(entryId) }),
  permission: "publish",
  async run({ id, ids }, context) {
    const plan = await lockPlan(context, id);
    await editPlan(context, plan, async () => {
      await unpin(context, plan, ids);
      await context.db.delete(planItems).where(and(eq(planItems.plan, id), isAnyOf(planItems.entry, ids)));
    });
  },
});

/** Gives up a named release or a schedule. Its entries stay as they are. */
export const removePlan = defineOperation({
  input: z.object({ id: planId }),
  permission: "publish",
  async run({ id }, context) {
    await auditPlan(context, "unscheduled", await lockPlan(context, id));
    await context.db.delete(plans).where(eq(plans.id, id));
  },
});
