import cluster, { type Worker } from "node:cluster";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { sumForWorkers } from "#lib/monitoring/across-workers";
import { Refusal } from "#lib/operations/refusal";
import type { Ready } from "./serve";

/** Tells a worker that another has opened the port, and which it is. */
const OPEN_PORT = "FOOTLIGHT_WORKER_PORT";
const RESTART_MS = 1000;

/** In a worker that joins others: the port that they share. */
export const sharedPort = (): number | undefined =>
  cluster.isWorker ? Number(process.env[OPEN_PORT]) || undefined : undefined;

/**
 * Runs this command in several processes on one port, until the signal aborts. The first starts alone, since it may
 * have to build. One that dies later is replaced.
 */
export async function superviseWorkers(
  count: number,
  signal: AbortSignal,
  onReady: (ready: Ready) => void,
): Promise<void> {
  sumForWorkers();
  const running = new Set<Worker>();
  const stopAll = (): void => running.forEach(({ process }) => process.kill("SIGTERM"));
  signal.addEventListener("abort", stopAll);

  function launch(port?: number): { ready: Promise<Ready | undefined>; ended: Promise<unknown> } {
    const worker = cluster.fork(port ? { [OPEN_PORT]: String(port) } : {}).on("error", () => undefined);
    running.add(worker);
    const ended = new Promise((resolve) => worker.once("exit", resolve)).then(() => running.delete(worker));
    const ready = new Promise<Ready>((resolve) =>
      worker.on("message", (message: Partial<Ready>) => message.site && resolve(message as Ready)),
    );
    return { ready: Promise.race([ready, ended.then(() => undefined)]), ended };
  }

  async function replaceWhenEnded(ended: Promise<unknown>, port: number): Promise<void> {
    await ended;
    if (signal.aborted) return;
    console.error("A worker has ended unexpectedly. Another takes its place.");
    await sleep(RESTART_MS, undefined, { signal }).catch(() => undefined);
    if (!signal.aborted) await replaceWhenEnded(launch(port).ended, port);
  }

  try {
    const first = launch();
    const ready = await first.ready;
    const others =
      ready && !signal.aborted ? Array.from({ length: count - 1 }, () => launch(ready.port)) : [];
    const haveStarted = (await Promise.all(others.map((one) => one.ready))).every(Boolean);
    if (signal.aborted) return;
    if (!ready || !haveStarted)
      throw new Refusal("bad-setup", "A worker could not start. Its reason is above.");
    onReady(ready);
    await Promise.all([first, ...others].map(({ ended }) => replaceWhenEnded(ended, ready.port)));
  } finally {
    stopAll();
    await Promise.all([...running].map((worker) => once(worker, "exit")));
  }
}
