import { and, eq, lte, sql } from "drizzle-orm";
import { z } from "zod";
import { plans } from "#db/schema/plans";
import { findAuthorOrToken } from "#lib/api/tokens";
import { cleanText } from "#lib/content/clean-data";
import { entryId } from "#lib/content/ids";
import { lockTree } from "#lib/content/tree";
import type { Actor } from "#lib/operations/actor";
import { causeOf, codeOf } from "#lib/operations/errors";
import { type Caller, type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { refuseInvalid } from "#lib/publishing/publish";
import { lockStages, positionOf } from "#lib/publishing/record-release";
import type { Release } from "#lib/publishing/release";
import { refuseUnapproved } from "#lib/review/approval";
import { applyPlan } from "./apply-plan";
import { addItems, planId } from "./gather";
import { unpin } from "./pin";
import { lockPlan, type Plan, versionsOf } from "./plan";

/** Makes a plan's release now: all of it, or none if one entry is not valid. */
export const publishPlan = defineOperation({
  input: z.object({
    id: planId,
    /** Further drafts for the release, which its entries need. */
    alongside: z.array(entryId).default([]),
  }),
  permission: "publish",
  async run({ id, alongside }, context): Promise<Release> {
    const plan = await lockPlan(context, id);
    await lockStages(context);
    await addItems(context, plan, alongside, "publish");
    const versions = await versionsOf(context, plan);
    await refuseInvalid(context, plan.stage, versions);
    await refuseUnapproved(context, plan.stage, versions);
    const earlier = await positionOf(context.db, plan.stage);
    const release = await applyPlan(context, plan, versions);

    const { number } = await positionOf(context.db, plan.stage);
    await unpin(context, plan);
    await context.db
      .update(plans)
      .set({ state: "done", release: number > earlier.number ? number : null, error: null })
      .where(eq(plans.id, id));
    return release;
  },
});

/**
 * Carries out what is due, the earliest first, so that after downtime a publish still comes before its unpublish.
 * A plan is marked in the transaction of its release, so it fires once, whoever crashes or runs this beside it.
 */
export async function publishDuePlans(caller: Caller): Promise<void> {
  const publishNext = async (context: Context): Promise<boolean> => {
    await lockTree(context);
    const [due] = await context.db
      .select()
      .from(plans)
      .where(and(eq(plans.state, "scheduled"), lte(plans.at, sql`clock_timestamp()`)))
      .orderBy(plans.at, plans.id)
      .limit(1);
    if (!due) return false;
    await schedulerOf(context, due)
      .then((actor) => publishPlan({ ...context, actor }, { id: due.id }))
      .catch((error: unknown) => recordFailure(context, due, error));
    return true;
  };
  while (await inTransaction({ ...caller, now: new Date() }, publishNext));
}

/** A schedule has the rights that its author has when it is due, so it passes no embargo that came later. */
async function schedulerOf({ db, actor }: Context, { author }: Plan): Promise<Actor> {
  const user = await findAuthorOrToken(db, author);
  if (user?.isDisabled)
    throw new Refusal(
      "forbidden",
      `${user.name}, who scheduled this, can no longer sign in. Schedule it again.`,
    );
  return user ?? actor;
}

/** A deadlock is tried again. Anything else would fail again, and must not hold up the plans behind it. */
async function recordFailure({ db, log }: Context, plan: Plan, error: unknown): Promise<void> {
  if (error instanceof Error && codeOf(error.cause).startsWith("40")) throw error;
  log.error({ err: error, plan: plan.id }, "A scheduled release failed, and changed nothing.");
  await db
    .update(plans)
    .set({ state: "failed", error: cleanText(causeOf(error)) })
    .where(eq(plans.id, plan.id));
}
