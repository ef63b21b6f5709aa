import pg from "pg";

const CONNECT_TIMEOUT_MS = 10_000;

/** A pool that outlives broken connections: without these handlers, one would end the process. */
export function createPool(url: string, onError: (error: Error) => void, max = 16): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: "footlight",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    max,
  });
  pool.on("error", onError);
  // The error of a connection in use also fails its query, and is reported there.
  pool.on("connect", (client) => client.on("error", () => undefined));
  return pool;
}
