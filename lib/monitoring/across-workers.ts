import cluster from "node:cluster";
import { randomUUID } from "node:crypto";
import { AggregatorRegistry, type Registry } from "prom-client";

/** The channel carries prom-client's own messages too. */
const TYPE = "footlight:metrics";

/** A worker asks with an id, and the first process answers with the same. */
interface Message {
  readonly type?: string;
  readonly id?: string;
  readonly text?: string;
}

/** In the process that supervises workers: adds up their figures whenever one of them is asked. */
export function sumForWorkers(): void {
  const all = new AggregatorRegistry();
  cluster.on("message", async (worker, { type, id }: Message) => {
    if (type === TYPE) worker.send({ type, id, text: await all.clusterMetrics().catch(() => undefined) });
  });
}

/** Gives the function that reads the figures of the whole server, in Prometheus's text format. */
export function readerOfAll(registry: Registry): () => Promise<string> {
  if (!cluster.isWorker) return () => registry.metrics();
  AggregatorRegistry.setRegistries(registry);
  // Making one has this worker answer the questions of the first process.
  new AggregatorRegistry();
  return () =>
    new Promise((resolve, reject) => {
      const question = { type: TYPE, id: randomUUID() };
      process.on("message", function take({ id, text }: Message) {
        if (id !== question.id) return;
        process.off("message", take);
        if (text === undefined) reject(new Error("A worker has not given its figures."));
        else resolve(text);
      });
      process.send?.(question);
    });
}
