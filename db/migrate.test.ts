import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migrate as applyMigrations } from "drizzle-orm/node-postgres/migrator";
import { expect, inject, onTestFinished, test } from "vitest";
import { nobody } from "#lib/operations/actor";
import { actorFor } from "#lib/users/identify";
import { hashPassword } from "#lib/users/passwords";
import { signIn } from "#lib/users/sign-in";
import { ada } from "../test/authors";
import { callerOn } from "../test/desk";
import { modelWith } from "../test/model";
import { createDatabase } from "../test/postgres";
import { databaseOn } from "./database";
import { migrate } from "./migrate";
import { createPool } from "./pool";

/** A database with only the first few migrations. */
async function databaseAfter(count) {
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
  return pool;
}

test("an author from before there were roles is an administrator, with the same password and session", async () => {
  const pool = await databaseAfter(2);
  await pool.query(
    `insert into footlight.users (id, area, name, email, email_key, password_hash, security_stamp, created_at)
     values ($1, 'admin', 'Ada', 'ΟΔΟΣ@example.org', 'οδος@example.org', $2, 'stamp', now())`,
    [ada.id, await hashPassword("1234567890")],
  );
  await migrate(pool);
  const caller = callerOn(pool, modelWith(), nobody);
  const claim = await signIn(caller, { area: "admin", login: "ΟΔΟΣ@example.org", password: "1234567890" });
  expect(claim).toEqual({ id: ada.id, stamp: "stamp" });
  expect((await actorFor(caller.db, caller.model.areas.get("admin"), claim)).roles).toEqual([
    "admin:administrator",
  ]);
});
