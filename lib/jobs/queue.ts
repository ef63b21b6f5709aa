import { sql, type SQL } from "drizzle-orm";
import { queryRows } from "#db/database";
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

/** When the run with this key is tried next. It is undefined if its attempts are used up, or there is no such run. */
export async function findNextAttempt({ db }: Pick<Caller, "db">, key: string): Promise<Date | undefined> {
  const [job] = await queryRows<{ at: string }>(
    db,
    sql`select to_json(run_at) as at from graphile_worker.jobs where key = ${key} and attempts < max_attempts`,
  );
  return job && new Date(job.at);
}
