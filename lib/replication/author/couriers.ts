import { setMaxListeners } from "node:events";
import pLimit from "p-limit";
import { Agent, EnvHttpProxyAgent } from "undici";
import { Subscription } from "#db/notifications";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { TO_SEND } from "#lib/publishing/record-release";
import { instancesOf } from "#lib/publishing/stages";
import { readInstallation } from "../installation";
import { secretsOf, type Sending } from "../settings";
import { Line } from "../wire/line";
import { Courier } from "./courier";
import { tidyTransfers } from "./tidy";
import type { Trip } from "./trip";

const CLAIM_MS = 1000;
const TIDY_MS = 60 * 60 * 1000;

/** The couriers that a process has won on one connection. They end with it. */
interface Shift {
  readonly ending: AbortController;
  readonly couriers: Map<Trip, Courier>;
  trips?: Trip[];
}

/** The ways to all instances. They close when the signal aborts. */
export async function openTrips(caller: Caller, sending: Sending, signal: AbortSignal): Promise<Trip[]> {
  const { id: author } = await readInstallation(caller.db);
  const dispatcher = sending.usesProxy ? new EnvHttpProxyAgent() : new Agent();
  setMaxListeners(0, signal);
  signal.addEventListener("abort", () => void dispatcher.destroy().catch(() => undefined));
  const [secrets, inTurn] = [secretsOf(sending), pLimit(sending.concurrency)];
  return caller.topology.stages.flatMap((stage) =>
    stage.instances.map((instance) => {
      const line = new Line({
        ...{ dispatcher, signal, url: instance.url, secret: secrets.get(instance.id) as string },
        from: { author, stage: stage.name },
        timeoutMs: sending.timeoutSeconds * 1000,
      });
      return { caller, stage, instance, line, inTurn };
    }),
  );
}

/**
 * Runs a courier for each instance that no other process has one for. An advisory lock says whose it is, and ends with
 * its process. Should two ever overlap, the instance's cursor lets only one through. It gives the function that stops them.
 */
export function runCouriers(caller: Caller, sending: Sending): () => Promise<void> {
  if (instancesOf(caller).length === 0) return async () => undefined;
  const news = new Subscription(caller.pool, TO_SEND);
  const running = new Set<Promise<void>>();
  let shift: Shift | undefined;
  let claiming: Promise<void> | undefined;
  const warn = (error: unknown): void =>
    caller.log.warn(`Replication waits for the database: ${causeOf(error)}`);

  const claim = async (): Promise<void> => {
    const { connection } = news;
    if (!connection) return;
    const own: Shift = (shift ??= { ending: new AbortController(), couriers: new Map() });
    own.trips ??= await openTrips(caller, sending, own.ending.signal);
    for (const trip of own.trips.filter((one) => !own.couriers.has(one))) {
      const { rows } = await connection.query("select pg_try_advisory_lock(hashtextextended($1, 0)) as won", [
        `footlight:courier:${trip.instance.id}`,
      ]);
      if (!rows[0].won) continue;
      const courier = new Courier(trip, sending, own.ending.signal);
      own.couriers.set(trip, courier);
      const run: Promise<void> = courier.run().finally(() => running.delete(run));
      running.add(run);
    }
  };
  const claimSoon = (): void =>
    void (claiming ??= claim()
      .catch(warn)
      .finally(() => (claiming = undefined)));

  news.on("news", () => (shift ? shift.couriers.forEach((courier) => courier.wake()) : claimSoon()));
  news.on("lost", () => {
    shift?.ending.abort();
    shift = undefined;
  });
  const tidy = (): Promise<void> => tidyTransfers(caller, sending.keptDays).catch(warn);
  const tidied = tidy();
  const timers = [setInterval(claimSoon, CLAIM_MS), setInterval(tidy, TIDY_MS)];
  return async () => {
    timers.forEach(clearInterval);
    await news.stop();
    await claiming;
    await Promise.all([tidied, ...running]);
  };
}
