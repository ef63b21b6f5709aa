import { eq } from "drizzle-orm";
import type { JobHelpers, Task, TaskList } from "graphile-worker";
import { jobRuns } from "#db/schema/jobs";
import { cleanData } from "#lib/content/clean-data";
import { findHeads, type Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { Job, JobContext } from "#lib/model/job";
import type { Listener } from "#lib/model/listener";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { currentScope, inScope, type Scope } from "#lib/operations/scope";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { toEntries, type Entry } from "#lib/queries/entry";
import { jobsOf } from "./built-in";
import { EarlyEnd } from "./early-end";
import { beginRun, endRun, type Attempt } from "./record-run";
import { subjectOfChange, subjectOfJob } from "./subjects";
import { jobTask, listenerTask, type Announcement } from "./tasks";

const NO_PAYLOAD = "It looked for data, and was started without any. It may have done nothing.";

/** The site's jobs and listeners, as graphile-worker runs them. */
export function taskListFor(caller: Caller): TaskList {
  return Object.fromEntries([
    ...caller.model.listeners.map((listener) => [listenerTask(listener.key), runListener(caller, listener)]),
    ...jobsOf(caller.model).map((job) => [jobTask(job.key), runJob(caller, job)]),
  ]);
}

function attemptOf({ job }: JobHelpers, subject: Attempt["subject"]): Attempt {
  return { task: job.task_identifier, queueId: job.id, attempt: job.attempts, key: job.key, subject };
}

function runJob(caller: Caller, job: Job): Task {
  return async (queued, helpers) => {
    const log = caller.log.child({ job: job.key });
    const scope = { ...caller, log, stage: LIVE };
    const { payload, isManual } = queued as { payload?: unknown; isManual?: boolean };
    const subject = await inScope(scope, () => subjectOfJob(scope, job, payload));
    const { id, checkpoint } = await beginRun(caller.db, attemptOf(helpers, subject));
    const run = { id, task: jobTask(job.key) };
    let hasReadPayload = false;
    const context: JobContext = {
      log,
      role: caller.topology.role,
      checkpoint,
      // Types are gone at run time, so this is the only sign that a job which does not say so wants a payload.
      get payload() {
        hasReadPayload = true;
        return payload;
      },
      async saveCheckpoint(value) {
        const stored = cleanData({ value }) as { value: unknown };
        await currentScope().db.update(jobRuns).set({ checkpoint: stored }).where(eq(jobRuns.id, id));
      },
    };
    try {
      if (job.needsPayload && payload === undefined)
        throw new EarlyEnd("failed", "It needs data and was queued without any, so it was not run.");
      await inScope(scope, () => job.run(context));
    } catch (error) {
      if (error instanceof EarlyEnd) return endRun(caller.db, run, error.outcome, error.message);
      await endRun(caller.db, run, "failed", causeOf(error));
      throw error;
    }
    const isDoubtful = isManual && hasReadPayload && job.needsPayload === undefined && job.cron === undefined;
    await (isDoubtful
      ? endRun(caller.db, run, "no-payload", NO_PAYLOAD)
      : endRun(caller.db, run, "succeeded"));
  };
}

/** Listeners run too often for each success to be worth a row. One that follows a failure gets one. */
function runListener(caller: Caller, listener: Listener): Task {
  return async (queued, helpers) => {
    const announced = queued as Announcement;
    const { event, stage, stageKey } = announced;
    const log = caller.log.child({ listener: listener.key });
    const scope = { ...caller, log, stage };
    const record = async (outcome: "succeeded" | "failed", reason?: string): Promise<void> => {
      const { id } = await beginRun(caller.db, attemptOf(helpers, subjectOfChange(announced)));
      await endRun(caller.db, { id, task: listenerTask(listener.key) }, outcome, reason);
    };
    try {
      const entries = await loadEntries(scope, announced);
      await inScope(scope, () =>
        listener.run({ event, stage: stageKey ?? stage, entries }, { log, role: caller.topology.role }),
      );
    } catch (error) {
      await record("failed", causeOf(error));
      throw error;
    }
    if (helpers.job.attempts > 1) await record("succeeded");
  };
}

/** Of an entry that was purged in the meantime, only the id, type and title are left. */
async function loadEntries(scope: Scope, { stage, entries }: Announcement): Promise<Entry[]> {
  const found = new Map<string, Head>();
  for (const where of new Set([stage, DRAFT, TRASH])) {
    const missing = idsOf(entries).filter((id) => !found.has(id));
    for (const head of await findHeads(scope.db, where, missing)) found.set(head.id, head);
  }
  const purged = { revision: "", parent: null, slug: "", updatedAt: new Date(), data: {} };
  const loaded = await toEntries(
    scope,
    entries.map((entry) => found.get(entry.id) ?? ({ ...entry, ...purged } as Head)),
  );
  return loaded.map((entry) => (found.get(entry.id)?.stage === stage ? entry : { ...entry, url: null }));
}
