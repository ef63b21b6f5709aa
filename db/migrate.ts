import { fileURLToPath } from "node:url";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate as applyMigrations } from "drizzle-orm/node-postgres/migrator";
import { Logger, runMigrations as migrateJobQueue } from "graphile-worker";
import type { Pool } from "pg";

const migrationsFolder = fileURLToPath(new URL("./migrations", import.meta.url));

/** Brings the database up to date. Processes that start together take turns. */
export async function migrate(pool: Pool): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query("select pg_advisory_lock(hashtextextended('footlight:migrate', 0))");
    await applyMigrations(drizzle({ client }), {
      migrationsFolder,
      migrationsSchema: "footlight",
      migrationsTable: "migrations",
    });
    await migrateJobQueue({ pgPool: pool, logger: new Logger(() => () => undefined) });
  } finally {
    // Closing the connection releases the lock.
    client.release(true);
  }
}
