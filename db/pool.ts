import { createHash } from "node:crypto";
import pg from "pg";

const CONNECT_TIMEOUT_MS = 10_000;

/** A pool that outlives broken connections: without these handlers, one would end the process. */
export function createPool(url: string, onError: (error: Error) => void, max = 16): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: "footlight",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    max,
    keepAlive: true,
  });
  pool.on("error", onError);
  // The error of a connection in use also fails its query, and is reported there.
  pool.on("connect", (client) => client.on("error", () => undefined));
  return pool;
}

interface Interception {
  query(config: pg.QueryConfig, values?: unknown[]): Promise<Pick<pg.QueryResult, "rows">>;
  /** Drizzle opens a transaction by this, on whatever inherits from a pool. */
  connect?(): Promise<pg.PoolClient>;
}

/** A pool whose statements take another way. */
export function poolLike(pool: pg.Pool, interception: Interception): pg.Pool {
  return Object.assign(Object.create(pool) as pg.Pool, { connect: () => pool.connect() }, interception);
}

const names = new Map<string, string>();

/** A statement that each connection parses once. It is for texts that are few, and whose best plan is the same for all values. */
export function prepared(config: pg.QueryConfig): pg.QueryConfig {
  const name = names.get(config.text) ?? createHash("sha1").update(config.text).digest("hex");
  names.set(config.text, name);
  return { ...config, name };
}
