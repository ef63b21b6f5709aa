import { and, desc, eq, gt, inArray, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { heads, revisions } from "#db/schema/content";
import { pins, planItems, plans } from "#db/schema/plans";
import { releaseItems, releases } from "#db/schema/releases";
import { replicas } from "#db/schema/replication";
import { permit } from "#lib/access/permit";
import { changing } from "#lib/cache/changing";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { removePlan } from "#lib/plans/gather";
import { unschedulePlan } from "#lib/plans/schedule";
import { forgetUnseenAddresses } from "./former-addresses";
import { isVoid, lockStages, recordRelease } from "./record-release";
import { undoRelease } from "./roll-back";
import { publicStage, type PublicStage, stageNamed, stagesBackTo } from "./stages";

/** What a cancellation did, in releases. A change that passes two stages is two. */
export interface Cancellation {
  /** Those that were scheduled, and those that waited to be sent. */
  readonly cancelled: number;
  /** Those that are on their way, and can only be rolled back. */
  readonly begun: number;
}

/** Stops, whole, every scheduled or waiting release that contains one of the entries. */
export const cancel = defineOperation({
  input: z.object({ ids: z.array(entryId).min(1) }),
  permission: "publish",
  async run({ ids }, context): Promise<Cancellation> {
    await lockTree(context);
    await lockStages(context);
    await permit(context, "publish", ids);
    let [cancelled, begun] = [await cancelSchedules(context, ids), 0];

    const holdsOne = sql`exists (select from ${releaseItems} item
      where (item.stage, item.number) = (releases.stage, releases.number) and ${isAnyOf(sql`item.entry_id`, ids)})`;
    for (const stage of stagesBackTo(context)) {
      for (const { number, isWaiting } of await findUnfinished(context, stage, holdsOne)) {
        if (isWaiting && (await stop(context, stage, number))) cancelled++;
        else begun++;
      }
    }
    return { cancelled, begun };
  },
});

/** Stops one release that no instance has begun to get. */
export const cancelRelease = defineOperation({
  input: z.object({ number: z.int32().min(1), stage: publicStage }),
  permission: "publish",
  async run({ number, stage: key }, context) {
    await lockTree(context);
    await lockStages(context);
    const stage = stageNamed(context, key);
    const [release] = await findUnfinished(context, stage, eq(releases.number, number));
    if (release?.isWaiting && (await stop(context, stage, number))) return;
    throw new Refusal(
      "conflict",
      `Release ${number} is no longer waiting, or a later stage shows it. Roll it back instead.`,
    );
  },
});

async function cancelSchedules(context: Context, ids: readonly string[]): Promise<number> {
  const { db } = context;
  const listing = db.select({ id: planItems.plan }).from(planItems).where(isAnyOf(planItems.entry, ids));
  const pinning = db
    .select({ id: pins.plan })
    .from(pins)
    .innerJoin(revisions, eq(revisions.id, pins.revision))
    .where(isAnyOf(revisions.entry, ids));
  const found = await db
    .select()
    .from(plans)
    .where(and(eq(plans.state, "scheduled"), or(inArray(plans.id, listing), inArray(plans.id, pinning))));
  for (const { id, name } of found) await (name ? unschedulePlan : removePlan)(context, { id });
  return found.length;
}

/** The releases that some instance lacks, the newest first. The lock on the instances keeps a waiting one waiting. */
async function findUnfinished(
  { db }: Context,
  { name, instances }: PublicStage,
  where: SQL,
): Promise<{ number: number; isWaiting: boolean }[]> {
  const known = await db
    .select()
    .from(replicas)
    .where(inArray(replicas.id, idsOf(instances)))
    .orderBy(replicas.id)
    .for("update");
  if (known.length === 0) return [];
  const offered = Math.max(...known.map((one) => one.offered));
  const confirmed = Math.min(...known.map((one) => one.confirmed ?? one.offered));
  const found = await db
    .select({ number: releases.number })
    .from(releases)
    .where(and(eq(releases.stage, name), gt(releases.number, confirmed), sql`not ${isVoid}`, where))
    .orderBy(desc(releases.number));
  return found.map(({ number }) => ({ number, isWaiting: number > offered }));
}

/**
 * An instance gets the sum of the releases that it lacks, so it never sees one that the next has undone.
 * What has passed on to a later stage has begun, whatever this stage's instances have.
 */
async function stop(context: Context, stage: PublicStage, number: number): Promise<boolean> {
  const later = stagesBackTo(context, stage.key)
    .slice(0, -1)
    .map(({ name }) => name);
  const isPassedOn = sql`exists (select from ${heads} head where ${inArray(sql`head.stage`, later)}
    and head.entry_id = release_items.entry_id and head.revision_id = to_revision_id)`;
  const isOwn = and(eq(releaseItems.stage, stage.name), eq(releaseItems.number, number));
  if ((await context.db.$count(releaseItems, and(isOwn, isPassedOn))) > 0) return false;
  const origin = { undoes: number, isCancelling: true };
  // Later releases may have changed all its entries. It must be void all the same, in case those are cancelled too.
  if (!(await undoRelease(context, stage, number, origin)).number)
    await recordRelease(context, stage.name, origin, []);
  const items = sql`select entry_id from ${releaseItems} where ${isOwn}`;
  await changing(context, stage.name, items, () => forgetUnseenAddresses(context, stage.name, number));
  return true;
}
