import { existsSync } from "node:fs";
import { join } from "node:path";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { ClientBase } from "pg";

/** The tables in the schema `footlight` in which Drizzle notes the migrations that have run. */
export const JOURNALS = { footlight: "migrations", site: "site_migrations" } as const;

export type Owner = keyof typeof JOURNALS;

/** What to say of a database that is ahead of the code. */
export const AHEAD: Readonly<Record<Owner, string>> = {
  footlight:
    "it has been migrated by a newer Footlight. Run that version, or restore a backup from before the upgrade.",
  site: "it has had a migration that is newer than those in site/migrations. Run the code that has it, or restore a backup from before it.",
};

export function migrationsIn(migrationsFolder: string): MigrationMeta[] {
  return existsSync(join(migrationsFolder, "meta", "_journal.json"))
    ? readMigrationFiles({ migrationsFolder })
    : [];
}

/** The times by which Drizzle knows the migrations that have run. */
export async function listMigrations(client: Pick<ClientBase, "query">, owner: Owner): Promise<number[]> {
  const table = `footlight.${JOURNALS[owner]}`;
  if ((await client.query("select where to_regclass($1) is null", [table])).rowCount) return [];
  const { rows } = await client.query<{ created_at: string }>(`select created_at from ${table} order by 1`);
  return rows.map((row) => Number(row.created_at));
}

/** Drizzle goes by the newest migration that has run, and so does this. A folder without any says nothing. */
export async function compareSchema(
  client: Pick<ClientBase, "query">,
  owner: Owner,
  folder: string,
): Promise<{ isAhead: boolean; pending: number }> {
  const known = migrationsIn(folder).map(({ folderMillis }) => folderMillis);
  const newest = Math.max(...(await listMigrations(client, owner)));
  return {
    isAhead: known.length > 0 && newest > Math.max(...known),
    pending: known.filter((time) => time > newest).length,
  };
}
