import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { causeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import { Cluster } from "./cluster";

/** A database that this process may use until it lets go. */
export interface Lease {
  readonly url: string;
  release(): Promise<void>;
}

/** For a process that needs the server to come back when it has stopped or crashed. It may come back on another port. */
export interface Keeper {
  onReturn(url: string): void;
  onFailure(reason: string): void;
}

/** A lease that knows when its connection has ended, and the lock with it. */
interface Hold extends Lease {
  readonly ended: Promise<unknown>;
}

const IN_USE = "hashtextextended('footlight:in-use', 0)";
const PATIENCE_MS = 60_000;
const MAX_STARTS = 5;
const RETURN_MS = 1000;
const RETRY_MS = 10_000;

/**
 * Joins the PostgreSQL server in the data directory, or starts it. Every process holds a shared lock in it, and
 * the last to leave stops it. So commands work beside a running site, and a server that outlived `kill -9` is reused.
 */
export async function leaseEmbeddedPostgres(dataDir: string, keeper?: Keeper): Promise<Lease> {
  const cluster = await Cluster.open(dataDir);
  let hold = await joinOrStart(cluster, dataDir);
  if (!keeper) return hold;
  let release = (): void => undefined;
  const released = new Promise<void>((resolve) => (release = resolve));
  const goesOnAfter = (wait: Promise<unknown>): Promise<boolean> =>
    Promise.race([released.then(() => false), wait.then(() => true)]);
  const keeping = (async (): Promise<void> => {
    for (
      let pause = RETURN_MS;
      await goesOnAfter(hold.ended.then(() => sleep(pause, undefined, { ref: false })));
    ) {
      try {
        keeper.onReturn((hold = await joinOrStart(cluster, dataDir)).url);
        pause = RETURN_MS;
      } catch (error) {
        keeper.onFailure(causeOf(error));
        pause = RETRY_MS;
      }
    }
  })();
  return { url: hold.url, release: () => (release(), keeping).then(() => hold.release()) };
}

async function joinOrStart(cluster: Cluster, dataDir: string): Promise<Hold> {
  const deadline = Date.now() + PATIENCE_MS;
  let reason: string | undefined;
  for (let starts = 0; starts < MAX_STARTS && Date.now() < deadline;) {
    const url = await cluster.runningUrl();
    if (url) {
      try {
        return await join(cluster, url);
      } catch (error) {
        reason = causeOf(error);
      }
    } else {
      if (await cluster.hasStaleLockFile()) await cluster.disownLockFile();
      reason = await cluster.start();
      starts++;
    }
    if (reason) await sleep(200);
  }
  throw new Refusal("bad-setup", `The embedded database in ${dataDir} did not start: ${reason}`);
}

async function join(cluster: Cluster, url: string): Promise<Hold> {
  const client = new pg.Client({ connectionString: url, ssl: false }).on("error", () => undefined);
  const ended = new Promise((resolve) => client.once("end", () => resolve(undefined)));
  try {
    await client.connect();
    const { rows } = await client.query<{ cluster_name: string }>("show cluster_name");
    if (rows[0]?.cluster_name !== (await cluster.name())) {
      await cluster.disownLockFile();
      throw new Error("Its lock file names the server of another directory.");
    }
    await client.query(`select pg_advisory_lock_shared(${IN_USE})`);
  } catch (error) {
    await client.end();
    throw error;
  }
  return {
    url,
    ended,
    async release() {
      // A connection that is gone says nothing about other users, so a fresh one asks.
      await client.end();
      await stopIfUnused(cluster, url);
    },
  };
}

async function stopIfUnused(cluster: Cluster, url: string): Promise<void> {
  const client = new pg.Client({ connectionString: url, ssl: false }).on("error", () => undefined);
  const isLast = await client
    .connect()
    .then(() => client.query<{ locked: boolean }>(`select pg_try_advisory_lock(${IN_USE}) as locked`))
    .then(
      ({ rows }) => rows[0]?.locked,
      () => false,
    );
  if (isLast) await cluster.stop();
  await client.end();
}
