import { sql } from "drizzle-orm";
import type { Caller } from "#lib/operations/operation";
import { jobTask } from "./tasks";

interface Turn {
  readonly payload: string;
  /** Runs in one queue never overlap. */
  readonly queue: string;
  /** A waiting run with the same key is replaced. */
  readonly key: string;
  readonly attempts: number;
}

/** Queues a run of one of Footlight's own jobs, in the caller's transaction. */
export async function queueInTurn(
  { db }: Caller,
  job: string,
  { payload, queue, key, attempts }: Turn,
): Promise<void> {
  await db.execute(
    sql`select graphile_worker.add_job(${jobTask(job)}, ${JSON.stringify({ payload })}::json,
      queue_name => ${queue}, job_key => ${key}, max_attempts => ${attempts})`,
  );
}
