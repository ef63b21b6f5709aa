import { and, eq, lt, max, sql } from "drizzle-orm";
import { releaseItems, releases } from "#db/schema/releases";
import { handedBack, replicas, transfers } from "#db/schema/replication";
import type { Caller } from "#lib/operations/operation";
import { ACCOUNT_LOG } from "../accounts/track";

const DAY_MS = 24 * 60 * 60 * 1000;

/** Forgets finished transfers, and the numbered changes to accounts. An instance that is further behind gets a repair. */
export async function tidyTransfers({ db, now = new Date() }: Caller, keptDays: number): Promise<void> {
  const before = new Date(now.getTime() - keptDays * DAY_MS);
  await db.delete(transfers).where(lt(transfers.endedAt, before));
  if ((await db.$count(replicas, sql`state <> 'well' or incoming > 0`)) === 0) await db.delete(handedBack);
  const isOld = and(eq(releases.stage, ACCOUNT_LOG), lt(releases.createdAt, before));
  const [newest] = await db
    .select({ number: max(releases.number) })
    .from(releases)
    .where(isOld);
  await db.transaction(async (transaction) => {
    for (const table of [releaseItems, releases]) {
      await transaction.delete(table).where(sql`stage = ${ACCOUNT_LOG} and number < ${newest?.number ?? 0}`);
    }
  });
}
