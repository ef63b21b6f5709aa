import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { Refusal } from "#lib/operations/refusal";
import { causeOf } from "../errors";
import { Cluster } from "./cluster";

/** A database that this process may use until it lets go. */
export interface Lease {
  readonly url: string;
  release(): Promise<void>;
}

const IN_USE = "hashtextextended('footlight:in-use', 0)";
const PATIENCE_MS = 60_000;
const MAX_STARTS = 5;

/**
 * Joins the PostgreSQL server in the data directory, or starts it. Every process holds a shared lock in it, and
 * the last to leave stops it. So commands work beside a running site, and a server that outlived `kill -9` is reused.
 */
export async function leaseEmbeddedPostgres(dataDir: string): Promise<Lease> {
  const cluster = await Cluster.open(dataDir);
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

async function join(cluster: Cluster, url: string): Promise<Lease> {
  const client = new pg.Client({ connectionString: url, ssl: false }).on("error", () => undefined);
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
