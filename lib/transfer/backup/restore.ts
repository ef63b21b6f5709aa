import { pipeline } from "node:stream/promises";
import type { MigrationMeta } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/node-postgres";
import type { Pool, PoolClient } from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { JOURNALS, migrationsIn } from "#db/journal";
import { OWN_MIGRATIONS } from "#db/migrate";
import type { Media } from "#lib/assets/media";
import { appendChange } from "#lib/cache/change-log";
import { EVERYTHING } from "#lib/cache/topics";
import { causeOf } from "#lib/operations/errors";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { columnsOf, exists, listTables, nameOf } from "./catalogue";
import { JOB_COLUMNS, JOBS, type Manifest, memberOfFile, PORTABLE, type Table } from "./manifest";
import type { OpenBackup } from "./open-backup";

/** Each kind of migration in its turn, and all of it. */
export type Migrations = Readonly<Record<keyof typeof JOURNALS, readonly MigrationMeta[]>>;

/** The migrations of this code. It refuses a backup that has had any other. */
export function migrationsFor({ migrations: had, version }: Manifest, siteFolder: string): Migrations {
  const known = { footlight: migrationsIn(OWN_MIGRATIONS), site: migrationsIn(siteFolder) };
  const lacks = (kind: keyof Migrations): boolean =>
    had[kind].some((time) => !known[kind].some(({ folderMillis }) => folderMillis === time));
  if (lacks("footlight"))
    throw new Refusal(
      "bad-setup",
      `The backup is from a newer Footlight (${version}). Upgrade Footlight to restore it.`,
    );
  if (lacks("site"))
    throw new Refusal(
      "bad-setup",
      "The backup's tables were made by migrations that site/migrations lacks. Restore it in the project that it came from, at that state or a later one.",
    );
  return known;
}

interface Target {
  readonly pool: Pool;
  readonly media: Media;
  readonly migrations: Migrations;
  readonly overwrite: boolean;
}

/**
 * Rebuilds an installation in one transaction. The tables are made as they were when the backup was, and the later
 * migrations follow the rows, so an old backup takes the way of an upgrade. It needs no superuser.
 */
export async function restoreBackup(
  backup: OpenBackup,
  { pool, media, migrations, overwrite }: Target,
): Promise<void> {
  const { zip, manifest } = backup;
  const client = await pool.connect();
  const hasRun =
    (kind: keyof Migrations) =>
    ({ folderMillis }: MigrationMeta): boolean =>
      manifest.migrations[kind].includes(folderMillis);
  try {
    await client.query(
      `begin; ${PORTABLE}; select pg_advisory_xact_lock(hashtextextended('footlight:migrate', 0))`,
    );
    if (!overwrite) await refuseOccupied(client);
    // A file is named by its content, so these change nothing that is there.
    for (const hash of manifest.files)
      if (!(await media.receive(hash, await zip.read(memberOfFile(hash)))))
        throw new Error(`The file ${hash} is damaged.`);
    await dropAll(client);
    for (const kind of ["footlight", "site"] as const)
      await apply(client, kind, migrations[kind].filter(hasRun(kind)));
    await load(client, backup);
    for (const kind of ["footlight", "site"] as const)
      await apply(
        client,
        kind,
        migrations[kind].filter((one) => !hasRun(kind)(one)),
      );
    await appendChange(drizzle({ client }), [EVERYTHING]);
    await client.query("commit");
  } catch (error) {
    throw isRefusal(error)
      ? error
      : new Refusal("unavailable", `The restore failed, and the database is as it was: ${causeOf(error)}`);
  } finally {
    client.release(true);
  }
}

async function refuseOccupied(client: PoolClient): Promise<void> {
  const telling = (await listTables(client)).filter(
    ({ schema, name }) => schema === "app" || ["entries", "users", "submissions", "outbox"].includes(name),
  );
  for (const table of telling) {
    if ((await client.query(`select from ${nameOf(client, table)} limit 1`)).rowCount === 0) continue;
    throw new Refusal(
      "conflict",
      "This installation holds data, if only the example site of a first start. Nothing was changed. Restore into an empty one, or add --overwrite to replace all of it.",
    );
  }
}

/** A server that is running holds locks in an order of its own, so this gives way and tries again rather than deadlock. */
async function dropAll(client: PoolClient, attempts = 100): Promise<void> {
  try {
    await client.query(
      "savepoint dropping; set local lock_timeout = '300ms'; drop schema if exists footlight, app cascade; set local lock_timeout = 0; create schema footlight",
    );
  } catch (error) {
    if (attempts <= 1 || !["55P03", "40P01"].includes((error as { code: string }).code)) throw error;
    await client.query("rollback to dropping");
    await dropAll(client, attempts - 1);
  }
}

/** As Drizzle's migrator does, which would open a transaction of its own. */
async function apply(
  client: PoolClient,
  kind: keyof Migrations,
  migrations: readonly MigrationMeta[],
): Promise<void> {
  const journal = `footlight.${JOURNALS[kind]}`;
  for (const { sql: statements, hash, folderMillis } of migrations) {
    await client.query(
      `create table if not exists ${journal} (id serial primary key, hash text not null, created_at bigint)`,
    );
    if (kind === "site") await client.query("create schema if not exists app");
    for (const statement of statements) await client.query(statement);
    await client.query(`insert into ${journal} (hash, created_at) values ($1, $2)`, [hash, folderMillis]);
  }
}

async function load(client: PoolClient, { zip, manifest }: OpenBackup): Promise<void> {
  const copy = async (into: string, member: string): Promise<void> =>
    pipeline(await zip.read(member), client.query(copyFrom(`copy ${into} from stdin`)));
  const unmade = await makeMissing(client, manifest);
  // Foreign keys are checked once, at the end, so the order of tables and rows is free.
  const { rows: keys } = await client.query<{ drop: string; add: string }>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
    from pg_constraint where contype = 'f' and conparentid = 0 and connamespace::regnamespace::text in ('footlight', 'app')`,
  );
  for (const { drop } of keys) await client.query(drop);
  for (const table of manifest.tables) {
    const name = nameOf(client, table);
    await client.query(`alter table ${name} disable trigger user; truncate only ${name}`);
    await copy(`${name} (${columnsOf(client, table)})`, table.member);
    await client.query(`alter table ${name} enable trigger user; analyze ${name}`);
  }
  const finishing = unmade
    .flatMap(({ finish }) => finish)
    .sort((a, b) => Number(a.includes(" FOREIGN KEY ")) - Number(b.includes(" FOREIGN KEY ")));
  for (const statement of [...finishing, ...keys.map(({ add }) => add)]) await client.query(statement);
  for (const sequence of manifest.sequences.filter(({ value }) => value !== null))
    await client.query("select setval($1, $2)", [nameOf(client, sequence), sequence.value]);
  await client.query(`delete from graphile_worker._private_jobs;
    create temporary table restored_jobs (turn serial, task text, payload json, queue text, run_at timestamptz, max_attempts int, key text, priority int) on commit drop`);
  await copy(`restored_jobs (${JOB_COLUMNS})`, JOBS);
  await client.query(
    "select count(graphile_worker.add_job(task, payload, queue, run_at, max_attempts, key, priority)) from (table restored_jobs order by turn) jobs",
  );
}

/** Makes the tables, enums and sequences that came from no migration, and gives those tables. */
async function makeMissing(client: PoolClient, { tables, sequences, enums }: Manifest): Promise<Table[]> {
  const unmade: Table[] = [];
  for (const table of tables) if (!(await exists(client, nameOf(client, table)))) unmade.push(table);

  const make = (some: typeof sequences): Promise<unknown> =>
    client.query(
      some.map((sequence) => `create sequence if not exists ${nameOf(client, sequence)};`).join(""),
    );
  if ([...tables, ...sequences].some(({ schema }) => schema === "app"))
    await client.query("create schema if not exists app");
  for (const { name, create } of enums)
    if ((await client.query("select where to_regtype($1) is null", [name])).rowCount)
      await client.query(create);
  // A default needs its sequence first, and an identity makes its own.
  await make(sequences.filter(({ name }) => unmade.some(({ create }) => create.includes(name))));
  for (const { create } of unmade) await client.query(create);
  await make(sequences);
  return unmade;
}
