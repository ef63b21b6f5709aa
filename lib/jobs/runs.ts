import { sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { queryRows } from "#db/database";
import { jobRuns, type RunOutcome, type StoredSubject } from "#db/schema/jobs";
import { labelOf } from "#lib/fields/values";
import type { Model } from "#lib/model/model";
import { type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { jobsOf } from "./built-in";
import { loadSubjects, type RunSubject } from "./subjects";
import { jobTask, listenerTask } from "./tasks";

export interface JobSummary {
  readonly key: string;
  readonly label: string;
  readonly cron: string | undefined;
  readonly needsPayload: boolean;
  readonly waiting: number;
  readonly nextAt: Date | undefined;
}

/** What has become of the work since an attempt failed. */
export type FollowUp =
  "waiting" | "exhausted" | "running" | "succeeded" | "tried-again" | "not-queued" | "undeclared";

export interface Run {
  readonly id: string;
  readonly label: string;
  readonly subject: RunSubject | undefined;
  readonly attempt: number;
  readonly outcome: RunOutcome;
  readonly error: string | null;
  readonly startedAt: Date;
  readonly endedAt: Date | undefined;
  /** Only of an attempt that failed or was interrupted. */
  readonly followUp: FollowUp | undefined;
  readonly nextAt: Date | undefined;
  readonly canRetry: boolean;
}

interface Row extends Pick<Run, "id" | "attempt" | "outcome" | "error"> {
  readonly task: string;
  readonly queueId: string;
  readonly subject: StoredSubject | null;
  readonly startedAt: string;
  readonly endedAt: string | null;
  readonly followUp: FollowUp;
  readonly runAt: string;
}

const isFailure = (outcome: RunOutcome): boolean => outcome === "failed" || outcome === "interrupted";

const isOfSameWork = sql`later.task = run.task and later.queue_id = run.queue_id and later.id > run.id`;

/** The queue keeps a run whose attempts are used up, with its payload. A crash in the last one leaves it "running". */
function findRows({ db }: Context, where: SQL, offset = 0, limit = 1): Promise<Row[]> {
  return queryRows<Row>(
    db,
    sql`select run.id, run.task, run.queue_id as "queueId", run.attempt, run.error, run.subject, shown.outcome,
        to_json(run.started_at) as "startedAt", to_json(run.ended_at) as "endedAt", to_json(job.run_at) as "runAt",
        case when newest.outcome = 'succeeded' then 'succeeded'
          when job.locked_by is not null and job.attempts > run.attempt then 'running'
          when newest.outcome is not null then 'tried-again'
          when job.attempts is distinct from run.attempt or (run.key is not null and job.key is null) then 'not-queued'
          when job.attempts < job.max_attempts then 'waiting'
          else 'exhausted' end as "followUp"
      from ${jobRuns} run
      left join graphile_worker.jobs job on job.id::text = run.queue_id and job.task_identifier = run.task
      left join lateral (select outcome from ${jobRuns} later where ${isOfSameWork} order by id desc limit 1) newest on true,
      lateral (select case when run.outcome = 'running' and job.locked_by is null
        then 'interrupted' else run.outcome end as outcome) shown
      where ${where} order by run.id desc offset ${offset} limit ${limit}`,
  );
}

/** Work that has failed several times is listed once, with its last failure. */
const isLastFailure = sql`shown.outcome in ('failed', 'interrupted')
  and not exists (select from ${jobRuns} later where ${isOfSameWork} and later.outcome in ('failed', 'interrupted'))`;

function labelOfTask(model: Model, task: string): string {
  const [kind, key = ""] = task.split(":");
  const job = jobsOf(model).find((declared) => jobTask(declared.key) === task);
  return job?.label ?? `${labelOf(key, {})}${kind === "listener" ? " (listener)" : ""}`;
}

const canRetry = (followUp: FollowUp | undefined): boolean =>
  followUp === "waiting" || followUp === "exhausted";

function followUpOf(model: Model, { task, outcome, followUp }: Row): FollowUp | undefined {
  if (!isFailure(outcome)) return undefined;
  const isDeclared =
    jobsOf(model).some(({ key }) => jobTask(key) === task) ||
    model.listeners.some(({ key }) => listenerTask(key) === task);
  return canRetry(followUp) && !isDeclared ? "undeclared" : followUp;
}

/** The declared jobs with what waits for them, and the newest runs. */
export const listRuns = defineQuery({
  input: z.object({
    failedOnly: z.boolean().default(false),
    offset: z.int().min(0).default(0),
    limit: z.int().min(1).max(200),
  }),
  permission: "manage-jobs",
  async run({ failedOnly, offset, limit }, context): Promise<{ jobs: JobSummary[]; runs: Run[] }> {
    const { db, model } = context;
    const rows = await findRows(context, failedOnly ? isLastFailure : sql`true`, offset, limit);
    const name = await loadSubjects(
      context,
      rows.map(({ subject }) => subject),
    );
    const queued = await queryRows<{ task: string; waiting: number; next: string }>(
      db,
      sql`select task_identifier as task, count(*)::int as waiting, to_json(min(run_at)) as next from graphile_worker.jobs
          where locked_by is null and attempts < max_attempts group by task_identifier`,
    );
    return {
      runs: rows.map((row) => {
        const followUp = followUpOf(model, row);
        return {
          id: row.id,
          label: labelOfTask(model, row.task),
          subject: row.subject ? name(row.subject) : undefined,
          attempt: row.attempt,
          outcome: row.outcome,
          error: row.error,
          startedAt: new Date(row.startedAt),
          endedAt: row.endedAt ? new Date(row.endedAt) : undefined,
          followUp,
          nextAt: followUp === "waiting" ? new Date(row.runAt) : undefined,
          canRetry: canRetry(followUp),
        };
      }),
      jobs: jobsOf(model).map(({ key, label, cron, needsPayload = false }) => {
        const own = queued.find((row) => row.task === jobTask(key));
        return {
          key,
          label,
          cron,
          needsPayload,
          waiting: own?.waiting ?? 0,
          nextAt: own && new Date(own.next),
        };
      }),
    };
  },
});

const WHY_NOT: Partial<Record<FollowUp, string>> = {
  running: "It is being tried again now.",
  succeeded: "A later attempt has succeeded, so it is not run again.",
  "tried-again": "It has been tried again since. Look at its newest attempt.",
  "not-queued": "It is no longer in the queue, so it can’t be tried again.",
  undeclared: "It is no longer in the site’s code, so it can’t be tried again.",
};

/** Has a failed run of a job or a listener tried now, with its payload and its checkpoint. */
export const retryRun = defineOperation({
  input: z.object({ id: z.uuid() }),
  permission: "manage-jobs",
  async run({ id }, context) {
    const [row] = await findRows(context, sql`run.id = ${id}`);
    if (!row) throw new Refusal("not-found", "This run is no longer in the log.");
    const followUp = followUpOf(context.model, row);
    if (!canRetry(followUp))
      throw new Refusal("conflict", (followUp && WHY_NOT[followUp]) ?? "This run has not failed.");
    // The limit follows from the attempt that failed, so that asking twice adds only one.
    const moved = await queryRows(
      context.db,
      sql`select moved.id from graphile_worker.jobs job, graphile_worker.reschedule_jobs(array[job.id], run_at => now(),
            max_attempts => greatest(job.max_attempts, ${row.attempt + 1}::int)) moved
          where job.id = ${row.queueId}::bigint`,
    );
    if (moved.length === 0) throw new Refusal("conflict", "It is running now. Wait for its end.");
  },
});
