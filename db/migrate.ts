import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate as applyMigrations } from "drizzle-orm/node-postgres/migrator";
import { Logger, runMigrations as migrateJobQueue } from "graphile-worker";
import type { Pool, PoolClient } from "pg";

export const OWN_MIGRATIONS = fileURLToPath(new URL("./migrations", import.meta.url));

/** Brings Footlight's tables up to date. */
export function migrate(pool: Pool): Promise<void> {
  return inTurn(pool, async (client) => {
    await applyFolder(client, OWN_MIGRATIONS, "migrations");
    await migrateJobQueue({ pgPool: pool, logger: new Logger(() => () => undefined) });
  });
}

/** Brings a site's own tables up to date, if it has any. */
export async function migrateSite(pool: Pool, folder: string): Promise<void> {
  if (!existsSync(join(folder, "meta", "_journal.json"))) return;
  await inTurn(pool, async (client) => {
    await client.query("create schema if not exists app");
    await applyFolder(client, folder, "site_migrations");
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
