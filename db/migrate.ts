import { fileURLToPath } from "node:url";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate as applyMigrations } from "drizzle-orm/node-postgres/migrator";
import { Logger, runMigrations as migrateJobQueue } from "graphile-worker";
import type { Pool, PoolClient } from "pg";
import { AHEAD, compareSchema, JOURNALS, migrationsIn } from "./journal";

export const OWN_MIGRATIONS = fileURLToPath(new URL("./migrations", import.meta.url));

/** The database has had a migration that the code does not know. */
export class NewerSchema extends Error {}

/** Brings Footlight's tables up to date. */
export function migrate(pool: Pool): Promise<void> {
  return inTurn(pool, async (client) => {
    if ((await compareSchema(client, "footlight", OWN_MIGRATIONS)).isAhead)
      throw new NewerSchema(AHEAD.footlight);
    await applyFolder(client, OWN_MIGRATIONS, JOURNALS.footlight);
    await migrateJobs(pool);
  });
}

/** Brings the job queue's tables up to date. They are graphile-worker's own. */
export function migrateJobs(pool: Pool): Promise<void> {
  return migrateJobQueue({ pgPool: pool, logger: new Logger(() => () => undefined) });
}

/** Brings a site's own tables up to date, if it has any. */
export async function migrateSite(pool: Pool, folder: string): Promise<void> {
  if (migrationsIn(folder).length === 0) return;
  await inTurn(pool, async (client) => {
    if ((await compareSchema(client, "site", folder)).isAhead) throw new NewerSchema(AHEAD.site);
    await client.query("create schema if not exists app");
    await applyFolder(client, folder, JOURNALS.site);
  });
}

function applyFolder(client: PoolClient, migrationsFolder: string, migrationsTable: string): Promise<void> {
  return applyMigrations(drizzle({ client }), {
    migrationsFolder,
    migrationsSchema: "footlight",
    migrationsTable,
  });
}

/** Processes that start together take turns. */
async function inTurn(pool: Pool, work: (client: PoolClient) => Promise<void>): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query("select pg_advisory_lock(hashtextextended('footlight:migrate', 0))");
    await work(client);
  } finally {
    // Closing the connection releases the lock.
    client.release(true);
  }
}
