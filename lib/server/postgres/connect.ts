import type { Pool } from "pg";
import type { Logger } from "pino";
import { migrate } from "#db/migrate";
import { createPool } from "#db/pool";
import { causeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import type { Settings } from "../settings";
import { leaseEmbeddedPostgres, type Lease } from "./embedded";

const OLDEST_VERSION = 15;
const SNAPSHOTS = 8;

export interface Connection {
  readonly pool: Pool;
  /** For pages, each of which holds a connection while it renders, and so must not use up the others. */
  readonly snapshots: Pool;
  close(): Promise<void>;
}

/** What is done to a database as it is opened. */
export type Preparation = (pool: Pool) => Promise<unknown>;

/** Opens the outside or the embedded database, and by default migrates it. */
export async function connect(
  { databaseUrl, dataDir }: Settings,
  log: Logger,
  prepare: Preparation = migrate,
): Promise<Connection> {
  const lease: Lease = databaseUrl
    ? { url: databaseUrl, release: async () => undefined }
    : await leaseEmbeddedPostgres(dataDir, {
        onReturn: (url) => [pool, snapshots].forEach(({ options }) => (options.connectionString = url)),
        onFailure: (reason) => log.error(reason),
      });
  const warn = (error: Error): void => log.warn(`A database connection was lost: ${error.message}`);
  const [pool, snapshots] = [createPool(lease.url, warn), createPool(lease.url, warn, SNAPSHOTS)];
  const close = (): Promise<void> =>
    snapshots
      .end()
      .then(() => pool.end())
      .finally(lease.release);
  try {
    await refuseUnfit(pool);
    await prepare(pool);
    return { pool, snapshots, close };
  } catch (error) {
    await close();
    const name = databaseUrl ? "The database in DATABASE_URL" : "The embedded database";
    throw new Refusal("bad-setup", `${name} can't be used: ${causeOf(error)}`);
  }
}

async function refuseUnfit(pool: Pool): Promise<void> {
  const { rows } = await pool.query<{ version: number; encoding: string }>(
    `select current_setting('server_version_num')::int / 10000 as version,
            current_setting('server_encoding') as encoding`,
  );
  for (const { version, encoding } of rows) {
    if (version < OLDEST_VERSION)
      throw new Error(`it is PostgreSQL ${version}, not ${OLDEST_VERSION} or later.`);
    if (encoding !== "UTF8") throw new Error(`its encoding is ${encoding}, not UTF8.`);
  }
}
