import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrate as applyMigrations } from "drizzle-orm/node-postgres/migrator";
import { runMigrations as migrateJobQueue } from "graphile-worker";
import { inject, onTestFinished } from "vitest";
import { databaseOn } from "#db/database";
import { createPool } from "#db/pool";
import { createDatabase } from "./postgres";

/** A database with only the first few migrations. */
export async function databaseAfter(count) {
  const { url, drop } = await createDatabase(inject("postgresUrl"));
  const pool = createPool(url, () => undefined);
  const migrationsFolder = await mkdtemp(join(tmpdir(), "footlight-migrations-"));
  onTestFinished(() =>
    pool
      .end()
      .then(drop)
      .then(() => rm(migrationsFolder, { recursive: true })),
  );
  await cp("db/migrations", migrationsFolder, { recursive: true });
  const file = join(migrationsFolder, "meta/_journal.json");
  const journal = JSON.parse(await readFile(file, "utf8"));
  await writeFile(file, JSON.stringify({ ...journal, entries: journal.entries.slice(0, count) }));
  await applyMigrations(databaseOn(pool), {
    migrationsFolder,
    migrationsSchema: "footlight",
    migrationsTable: "migrations",
  });
  await migrateJobQueue({ pgPool: pool });
  return pool;
}
