import { eq } from "drizzle-orm";
import type { JobHelpers, Task, TaskList } from "graphile-worker";
import { jobRuns } from "#db/schema/jobs";
import { cleanData } from "#lib/content/clean-data";
import { findHeads, type Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { Job } from "#lib/model/job";
import type { Listener } from "#lib/model/listener";
import type { Caller } from "#lib/operations/operation";
import { currentScope, inScope, type Scope } from "#lib/operations/scope";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { toEntries, type Entry } from "#lib/queries/entry";
import { jobsOf } from "./built-in";
import { beginRun, endRun, type Attempt } from "./runs";
import { jobTask, listenerTask, type Announcement } from "./tasks";

/** The site's jobs and listeners, as graphile-worker runs them. */
export function taskListFor(caller: Caller): TaskList {
  return Object.fromEntries([
    ...caller.model.listeners.map((listener) => [listenerTask(listener.key), runListener(caller, listener)]),
    ...jobsOf(caller.model).map((job) => [jobTask(job.key), runJob(caller, job)]),
  ]);
}

function attemptOf({ job }: JobHelpers): Attempt {
  return { task: job.task_identifier, queueId: job.id, attempt: job.attempts };
}

function runJob(caller: Caller, job: Job): Task {
  return async (queued, helpers) => {
    const log = caller.log.child({ job: job.key });
    const { id, checkpoint } = await beginRun(caller.db, attemptOf(helpers));
    const saveCheckpoint = async (value: unknown): Promise<void> => {
      const stored = cleanData({ value }) as { value: unknown };
      await currentScope().db.update(jobRuns).set({ checkpoint: stored }).where(eq(jobRuns.id, id));
    };
    const { payload } = queued as { payload?: unknown };
    try {
      await inScope({ ...caller, log, stage: LIVE }, () =>
        job.run({ log, role: caller.topology.role, payload, checkpoint, saveCheckpoint }),
      );
    } catch (error) {
      await endRun(caller.db, id, jobTask(job.key), { error });
      throw error;
    }
    await endRun(caller.db, id, jobTask(job.key));
  };
}

/** Listeners run too often for each success to be worth a row. */
function runListener(caller: Caller, listener: Listener): Task {
  return async (queued, helpers) => {
    const announced = queued as Announcement;
    const { event, stage, stageKey } = announced;
    const log = caller.log.child({ listener: listener.key });
    const scope = { ...caller, log, stage };
    try {
      const entries = await loadEntries(scope, announced);
      await inScope(scope, () =>
        listener.run({ event, stage: stageKey ?? stage, entries }, { log, role: caller.topology.role }),
      );
    } catch (error) {
      const { id } = await beginRun(caller.db, attemptOf(helpers));
      await endRun(caller.db, id, listenerTask(listener.key), { error });
      throw error;
    }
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
