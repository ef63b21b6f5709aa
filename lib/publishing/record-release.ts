import { desc, eq, sql } from "drizzle-orm";
import { type Database, inBatches, rowsFor } from "#db/database";
import { notify } from "#db/notifications";
import { releaseItems, releases } from "#db/schema/releases";
import { hashOf } from "#lib/content/hash";
import { authorId } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { hold } from "#lib/operations/transaction";
import { instancesOf, LIVE } from "./stages";

/** The channel that says that there is something to send to an instance. */
export const TO_SEND = "footlight_to_send";

export type Origin = Partial<
  Pick<typeof releases.$inferSelect, "name" | "undoes" | "isAccess" | "isCancelling" | "group">
>;

export interface Item {
  readonly entry: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** A place in a stage's history. Before the first release, the number is 0. */
export interface Position {
  readonly number: number;
  readonly hash: string;
}

/** Whether the row of releases has been cancelled, or is what cancelled another. */
export const isVoid = sql<boolean>`(releases.is_cancelling or exists (
  select from ${releases} later where later.stage = releases.stage and later.number > releases.number
    and later.is_cancelling and later.undoes = releases.number))`;

/** The public stages share one lock, since a change passes through several. */
export function lockStages(context: Pick<Context, "db" | "transaction">): Promise<void> {
  return hold(context, `stage:${LIVE}`);
}

export async function positionOf(db: Database, stage: string): Promise<Position> {
  const [last] = await db
    .select({ number: releases.number, hash: releases.hash })
    .from(releases)
    .where(eq(releases.stage, stage))
    .orderBy(desc(releases.number))
    .limit(1);
  return last ?? { number: 0, hash: "" };
}

/** Numbers come from the last release, under a lock that the caller holds: a sequence's values commit out of order. */
export async function recordRelease(
  context: Context,
  stage: string,
  origin: Origin,
  items: readonly Item[],
): Promise<number> {
  const { db, actor, now } = context;
  const last = await positionOf(db, stage);
  const number = last.number + 1;
  const sorted = items.toSorted((a, b) => (a.entry < b.entry ? -1 : 1));
  // With the time in it, a release that is made again after a restore never passes for the one that was lost.
  const hash = hashOf({ previous: last.hash, stage, number, items: sorted, at: now.toISOString() });
  await db
    .insert(releases)
    .values({ ...origin, stage, number, hash, author: authorId(actor), createdAt: now });
  for (const batch of inBatches(sorted)) {
    await db.insert(releaseItems).select(
      rowsFor(
        releaseItems,
        batch.map((item) => ({ stage, number, ...item })),
      ),
    );
  }
  if (instancesOf(context).length > 0) await notify(db, TO_SEND);
  return number;
}

/** Roles and access rules have no drafts. A change that visitors depend on takes its place among each stage's releases. */
export async function recordAccessRelease(context: Context): Promise<void> {
  await lockStages(context);
  for (const { name } of context.topology.stages) await recordRelease(context, name, { isAccess: true }, []);
}
