import type { Pool, PoolClient, QueryConfig, QueryResult } from "pg";
import { poolLike } from "./pool";

/** After this long, a slow render gives its connection back. */
const LONGEST_MS = 3000;
/** So does one that has sent no statement for this long, if others wait: it may be waiting for another service. */
const IDLE_MS = 250;

/**
 * A pool that reads as of its first statement, so that a page is never made of two releases. The snapshot ends
 * with `ended`, or with the first statement that writes or fails, which like all later ones then goes to `pool`.
 */
export function snapshotOn(pool: Pool, snapshots: Pool, ended: Promise<unknown>): Pool {
  let held: Promise<PoolClient> | undefined;
  let turn: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  let hasEnded = false;

  async function begin(): Promise<PoolClient> {
    const client = await snapshots.connect();
    await client.query("begin isolation level repeatable read read only").catch((error: unknown) => {
      client.release(true);
      throw error;
    });
    const deadline = Date.now() + LONGEST_MS;
    let seen: Promise<unknown> | undefined;
    timer = setInterval(() => {
      if (Date.now() >= deadline || (turn === seen && snapshots.waitingCount > 0)) end();
      seen = turn;
    }, IDLE_MS).unref();
    return client;
  }

  function end(): void {
    if (hasEnded) return;
    hasEnded = true;
    const giveBack = async (): Promise<void> => {
      const client = await held;
      clearInterval(timer);
      await client?.query("rollback").then(
        () => client.release(),
        () => client.release(true),
      );
    };
    turn.then(giveBack).catch(() => undefined);
  }

  function query(config: QueryConfig, values?: unknown[]): Promise<QueryResult> {
    if (hasEnded) return pool.query(config, values);
    const result = turn.then(async () => (await (held ??= begin())).query(config, values));
    turn = result.catch(end);
    return result.catch(() => pool.query(config, values));
  }

  void ended.then(end);
  return poolLike(pool, { query, connect: () => (end(), pool.connect()) });
}
