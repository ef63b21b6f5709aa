import { EventEmitter } from "node:events";
import { Logger, run, type WorkerEvents } from "graphile-worker";
import type { Pool } from "pg";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import { cronItemsOf } from "./cron";
import { keepJobsAlive } from "./liveness";
import { taskListFor } from "./task-list";

const CONCURRENCY = 4;

/** Runs the site's listeners and jobs as the caller. The function that it returns waits for those that have begun. */
export async function runJobs(pool: Pool, caller: Caller): Promise<() => Promise<void>> {
  const { log, model } = caller;

  const parsedCronItems = cronItemsOf(model, isInstance(caller));
  const liveness = await keepJobsAlive(pool, log);
  const events = new EventEmitter() as WorkerEvents;
  events.on("pool:create", ({ workerPool }) => liveness.vouchFor(workerPool.id));
  const runner = await run({
    pgPool: pool,
    taskList: taskListFor(caller),
    events,
    concurrency: CONCURRENCY,
    noHandleSignals: true,
    parsedCronItems,
    logger: new Logger(() => (level, message) => log[level === "error" ? "error" : "debug"](message)),
  });
  runner.promise.catch((error: unknown) => log.error({ err: error }, "The job runner has stopped."));
  return () => runner.stop().finally(liveness.stop);
}
