import type { EventEmitter } from "node:events";
import { sql } from "drizzle-orm";
import type { Pool } from "pg";
import { type Database, lock, queryRows } from "#db/database";
import { changes } from "#db/schema/cache";
import { newId } from "#lib/content/ids";
import type { Caller } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { queuePurge } from "./purge";
import type { Topic } from "./topics";

export type Change = typeof changes.$inferSelect;

/** PostgreSQL's channel for other processes, and the pool's event for this one. */
export const CHANGED = "footlight_changed";

/** A process that has missed more drops all that it has. */
const KEPT = 200;

/** The pool is what the server shares with each copy of this module that Next.js has bundled. */
export const eventsOf = (pool: Pool): EventEmitter<{ [CHANGED]: [Change] }> => pool as never;

/** Has every cache drop what has read these topics, once the transaction commits. That of this process does so first. */
export async function expire(caller: Caller, topics: readonly Topic[]): Promise<void> {
  const { transaction, pool } = caller;
  if (topics.length === 0) return;
  if (!transaction) return inTransaction(caller, (inner) => expire(inner, topics));
  transaction.beforeCommit.push(async (outermost) => {
    await queuePurge(outermost, topics);
    const change = await appendChange(outermost.db, topics);
    outermost.transaction?.afterCommit.unshift(() => eventsOf(pool).emit(CHANGED, change));
  });
}

/** It must come last in its transaction: the lock keeps the numbers in the order of the commits. */
export async function appendChange(db: Database, given: readonly Topic[]): Promise<Change> {
  const [id, topics] = [newId(), [...new Set(given)]];
  await lock(db, "changes");
  const [added] = await queryRows<{ number: string }>(
    db,
    sql`with added as (
      insert into ${changes} (number, id, topics)
      select coalesce(max(number), 0) + 1, ${id}, ${sql.param(topics)}::text[] from ${changes} returning number
    ), forgotten as (delete from ${changes} where number <= (select number from added) - ${KEPT})
    select number, pg_notify(${CHANGED}, '') from added`,
  );
  return { number: Number(added?.number), id, topics };
}
