import { and, desc, eq, inArray, isNotNull, sql } from "drizzle-orm";
import { z } from "zod";
import { queryRows, type Database } from "#db/database";
import { jobRuns } from "#db/schema/jobs";
import { cleanText } from "#lib/content/clean-data";
import { newId } from "#lib/content/ids";
import { labelOf } from "#lib/fields/values";
import type { Model } from "#lib/model/model";
import { causeOf } from "#lib/operations/errors";
import { defineQuery } from "#lib/operations/operation";
import { jobsOf } from "./built-in";
import { jobTask } from "./tasks";

type Row = typeof jobRuns.$inferSelect;

export type Attempt = Pick<Row, "task" | "queueId" | "attempt">;

/** Of each task, this many runs that went well are kept, and as many that did not. */
const KEPT_RUNS = 200;
const MAX_ERROR_LENGTH = 2000;

/** Records the start of an attempt. It gives the run's id, and the checkpoint that an earlier attempt left. */
export async function beginRun(db: Database, attempt: Attempt): Promise<{ id: string; checkpoint: unknown }> {
  const isSameWork = and(eq(jobRuns.task, attempt.task), eq(jobRuns.queueId, attempt.queueId));
  await db
    .update(jobRuns)
    .set({ outcome: "interrupted" })
    .where(and(isSameWork, eq(jobRuns.outcome, "running")));
  const [last] = await db
    .select()
    .from(jobRuns)
    .where(and(isSameWork, isNotNull(jobRuns.checkpoint)))
    .orderBy(desc(jobRuns.attempt))
    .limit(1);
  const id = newId();
  await db.insert(jobRuns).values({ ...attempt, id, outcome: "running", startedAt: new Date() });
  return { id, checkpoint: last?.checkpoint?.value };
}

export async function endRun(
  db: Database,
  id: string,
  task: string,
  failure?: { error: unknown },
): Promise<void> {
  const outcome = failure ? "failed" : "succeeded";
  const error = failure && cleanText(causeOf(failure.error).slice(0, MAX_ERROR_LENGTH));
  await db.update(jobRuns).set({ outcome, error, endedAt: new Date() }).where(eq(jobRuns.id, id));
  const isAlike = and(
    eq(jobRuns.task, task),
    inArray(jobRuns.outcome, failure ? ["failed", "interrupted"] : [outcome]),
  );
  const old = db
    .select({ id: jobRuns.id })
    .from(jobRuns)
    .where(isAlike)
    .orderBy(desc(jobRuns.id))
    .offset(KEPT_RUNS);
  await db.delete(jobRuns).where(inArray(jobRuns.id, old));
}

export interface JobSummary {
  readonly key: string;
  readonly label: string;
  readonly cron: string | undefined;
  readonly waiting: number;
  readonly nextAt: Date | undefined;
}

export interface Run extends Pick<Row, "id" | "attempt" | "outcome" | "error" | "startedAt" | "endedAt"> {
  readonly label: string;
}

function labelOfTask(model: Model, task: string): string {
  const [kind, key = ""] = task.split(":");
  const job = jobsOf(model).find((declared) => jobTask(declared.key) === task);
  return job?.label ?? `${labelOf(key, {})}${kind === "listener" ? " (listener)" : ""}`;
}

/** The declared jobs with what waits for them, and the newest runs. */
export const listRuns = defineQuery({
  input: z.object({
    failedOnly: z.boolean().default(false),
    offset: z.int().min(0).default(0),
    limit: z.int().min(1).max(200),
  }),
  permission: "manage-jobs",
  async run({ failedOnly, offset, limit }, { db, model }): Promise<{ jobs: JobSummary[]; runs: Run[] }> {
    // A crash in a job's last attempt leaves no later one to say so.
    const outcome = sql<Row["outcome"]>`case when outcome = 'running' and not exists (
      select from graphile_worker.jobs job where job.id::text = job_runs.queue_id and job.locked_by is not null)
      then 'interrupted' else outcome end`;
    const { id, task, attempt, error, startedAt, endedAt } = jobRuns;
    const runs = await db
      .select({ id, task, attempt, outcome, error, startedAt, endedAt })
      .from(jobRuns)
      .where(failedOnly ? sql`${outcome} in ('failed', 'interrupted')` : undefined)
      .orderBy(desc(id))
      .offset(offset)
      .limit(limit);
    const queued = await queryRows<{ task: string; waiting: number; next: string }>(
      db,
      sql`select task_identifier as task, count(*)::int as waiting, to_json(min(run_at)) as next from graphile_worker.jobs
          where locked_by is null and attempts < max_attempts group by task_identifier`,
    );
    return {
      runs: runs.map((run) => ({ ...run, label: labelOfTask(model, run.task) })),
      jobs: jobsOf(model).map(({ key, label, cron }) => {
        const own = queued.find((row) => row.task === jobTask(key));
        return { key, label, cron, waiting: own?.waiting ?? 0, nextAt: own && new Date(own.next) };
      }),
    };
  },
});
