import { sql, type SQL } from "drizzle-orm";
import type { Caller } from "#lib/operations/operation";

/** The pauses between so many attempts grow from 3 seconds to 6 hours, and add up to about a day. */
export const ATTEMPTS_FOR_A_DAY = 13;

interface Terms {
  /** Defaults to now. */
  readonly at?: Date | SQL | undefined;
  /** Runs in one queue never overlap. */
  readonly queue?: string;
  /** A waiting run with the same key is replaced. */
  readonly key?: string | undefined;
  /** Defaults to 25. */
  readonly attempts?: number;
}

/** Queues a run of a task, in the caller's transaction. That of a job takes `{ payload }` as its input. */
export async function enqueue(
  { db }: Pick<Caller, "db">,
  task: string,
  input: object,
  { at, queue, key, attempts }: Terms,
): Promise<void> {
  await db.execute(
    sql`select graphile_worker.add_job(${task}, ${JSON.stringify(input)}::json,
          run_at => ${at instanceof Date ? at.toISOString() : (at ?? null)}, queue_name => ${queue ?? null},
          job_key => ${key ?? null}, max_attempts => ${attempts ?? null})`,
  );
}
