import { sql } from "drizzle-orm";
import { z } from "zod";
import { cleanData } from "#lib/content/clean-data";
import type { Job } from "#lib/model/job";
import type { Model } from "#lib/model/model";
import { defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { currentScope } from "#lib/operations/scope";
import { jobsOf } from "./built-in";
import { enqueue } from "./queue";
import { jobTask } from "./tasks";

const keyed = (job: string, key: string): string => `${job}:${key}`;

function jobNamed(model: Model, name: string): Job {
  const job = jobsOf(model).find(({ key }) => key === name);
  if (!job) throw new Refusal("not-found", `No module lists the job "${name}".`);
  return job;
}

/** Queues a run. Runs of one job share a queue, so they never overlap. */
export const queueJob = defineOperation({
  input: z.object({
    job: z.string(),
    at: z.date().optional(),
    payload: z.unknown().optional(),
    key: z.string().max(400).optional(),
  }),
  permission: "edit",
  async run({ job: name, at, payload, key }, { db, model }) {
    const job = jobNamed(model, name);
    if (job.needsPayload && payload === undefined)
      throw new Refusal("invalid", `The job "${name}" needs a payload.`);
    await enqueue({ db }, jobTask(name), cleanData({ payload }), {
      at,
      queue: jobTask(name),
      key: key === undefined ? undefined : keyed(name, key),
      attempts: job.attempts,
    });
  },
});

/** Queues a run that an author has asked for. */
export const runJobNow = defineOperation({
  input: z.object({ job: z.string() }),
  permission: "manage-jobs",
  async run({ job: name }, context) {
    const { label, needsPayload, attempts } = jobNamed(context.model, name);
    if (needsPayload) {
      throw new Refusal(
        "invalid",
        `“${label}” needs data that only the site can give it. To repeat a run that failed, use “Try again” under Failures.`,
      );
    }
    await enqueue(context, jobTask(name), { isManual: true }, { queue: jobTask(name), attempts });
  },
});

const unqueueJob = defineOperation({
  input: z.object({ job: z.string(), key: z.string() }),
  permission: "edit",
  async run({ job, key }, { db }) {
    await db.execute(sql`select graphile_worker.remove_job(${keyed(job, key)})`);
  },
});

export interface ScheduleOptions<Payload> {
  /** Defaults to now. A run whose time passed while no server was up starts with the next server. */
  readonly at?: Date;
  readonly payload?: Payload;
  /** A waiting run with the same key is replaced. */
  readonly key?: string;
}

/** Has a job run once. Inside a transaction, that holds only if it commits. */
export async function scheduleJob<Payload>(
  job: Job<Payload>,
  options: ScheduleOptions<NoInfer<Payload>> = {},
): Promise<void> {
  await queueJob(currentScope(), { ...options, job: job.key });
}

/** Removes the waiting run that was scheduled with this key, if there is one. */
export async function cancelJob(job: Pick<Job, "key">, key: string): Promise<void> {
  await unqueueJob(currentScope(), { job: job.key, key });
}
