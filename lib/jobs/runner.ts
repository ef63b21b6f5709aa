import { EventEmitter } from "node:events";
import { Logger, parseCronItems, run, type TaskList, type WorkerEvents } from "graphile-worker";
import type { Change } from "#lib/model/listener";
import type { Model } from "#lib/model/model";
import type { Runtime } from "#lib/server/runtime";
import { listenerTask } from "./announce";
import { keepJobsAlive } from "./liveness";

const CONCURRENCY = 4;
const JOB_ATTEMPTS = 3;

const jobTask = (key: string): string => `job:${key}`;

/** Runs the site's listeners and jobs. The function that it returns waits for those that have begun. */
export async function runJobs(
  { pool, log }: Pick<Runtime, "pool" | "log">,
  model: Model,
): Promise<() => Promise<void>> {
  const taskList: TaskList = {};
  for (const listener of model.listeners) {
    taskList[listenerTask(listener.key)] = (change) =>
      listener.run(change as Change, { log: log.child({ listener: listener.key }) });
  }
  for (const job of model.jobs)
    taskList[jobTask(job.key)] = () => job.run({ log: log.child({ job: job.key }) });
  if (Object.keys(taskList).length === 0) return async () => undefined;

  const liveness = await keepJobsAlive(pool, log);
  const events = new EventEmitter() as WorkerEvents;
  events.on("pool:create", ({ workerPool }) => liveness.vouchFor(workerPool.id));
  const runner = await run({
    pgPool: pool,
    taskList,
    events,
    concurrency: CONCURRENCY,
    noHandleSignals: true,
    parsedCronItems: parseCronItems(
      model.jobs.map(({ key, cron }) => ({
        task: jobTask(key),
        match: cron,
        options: { maxAttempts: JOB_ATTEMPTS },
      })),
    ),
    logger: new Logger(() => (level, message) => log[level === "error" ? "error" : "debug"](message)),
  });
  runner.promise.catch((error: unknown) => log.error({ err: error }, "The job runner has stopped."));
  return () => runner.stop().finally(liveness.stop);
}
