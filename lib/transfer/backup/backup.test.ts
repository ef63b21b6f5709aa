import { createHash } from "node:crypto";
import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { expect, inject, onTestFinished } from "vitest";
import { ZipFile } from "yazl";
import { migrate, migrateSite } from "#db/migrate";
import { createPool } from "#db/pool";
import { openMedia } from "#lib/assets/open-media";
import { scheduleEntry } from "#lib/plans/schedule";
import { ada } from "../../../test/authors";
import { MEDIA } from "../../../test/database-test";
import { addAuthor, callerOn } from "../../../test/desk";
import { test as base } from "../../../test/imports";
import { databaseAfter } from "../../../test/migrations";
import { createDatabase } from "../../../test/postgres";
import { openZip } from "../files/zip";
import { backUp } from "./back-up";
import { openBackup } from "./open-backup";
import { migrationsFor, restoreBackup } from "./restore";

const test = base.extend({
  path: ({ dataDir }, provide) => provide(join(dataDir, "site.zip")),
  /** An empty installation, whose database belongs to a user with no further rights. */
  async target({ dataDir, pool: admin }, provide) {
    const owner = `owner_${process.pid}_${Date.now()}`;
    await admin.query(`create user ${owner} password 'owner'; grant ${owner} to current_user`);
    const { url, drop } = await createDatabase(inject("postgresUrl"), `owner ${owner}`);
    const pool = createPool(
      Object.assign(new URL(url), { username: owner, password: "owner" }).href,
      () => undefined,
    );
    await migrate(pool);
    const media = await openMedia(join(dataDir, "target"), MEDIA);
    async function restore(path, { overwrite = false, folder = "site/migrations" } = {}) {
      const backup = await openBackup(path);
      onTestFinished(backup.zip.close);
      await restoreBackup(backup, {
        pool,
        media,
        overwrite,
        migrations: migrationsFor(backup.manifest, folder),
      });
    }
    await provide({ pool, media, restore });
    await pool.end();
    await drop();
    await admin.query(`drop user ${owner}`);
  },
});

/** Every row, column, constraint, index and sequence, found without the backup's own code. */
async function everythingIn(pool) {
  const list = async (query) =>
    (await pool.query(`select found::text from (${query}) found order by 1`)).rows.map(({ found }) =>
      found.replaceAll("footlight.", ""),
    );
  const own = "in ('footlight', 'app')";
  const all = {
    columns: await list(
      `select table_name, column_name, data_type, is_nullable, column_default from information_schema.columns where table_schema ${own}`,
    ),
    constraints: await list(
      `select conname, pg_get_constraintdef(oid) from pg_constraint where connamespace::regnamespace::text ${own} and contype <> 'n'`,
    ),
    indexes: await list(`select indexdef from pg_indexes where schemaname ${own}`),
    sequences: await list(`select sequencename, last_value from pg_sequences where schemaname ${own}`),
    jobs: await list(
      "select task_identifier, queue_name, run_at, key, max_attempts, payload from graphile_worker.jobs join graphile_worker._private_jobs own using (id, run_at, key, max_attempts)",
    ),
  };
  for (const { name } of (
    await pool.query(
      `select format('%I.%I', schemaname, tablename) as name from pg_tables where schemaname ${own}`,
    )
  ).rows)
    all[name] = await list(`table ${name}`);
  return all;
}

test("a restore has everything: entries, history, stages, accounts, files, jobs and the site's own tables", async ({
  site,
  pool,
  path,
  target,
}) => {
  await migrateSite(pool, "site/migrations");
  await addAuthor(pool, ada, "a password");
  const home = await site.website("Tab\there \\N \\. ü 😀");
  const [page, file] = [await site.page(home, "Page"), await site.upload("notes.txt", "The notes")];
  await site.publish(home, page, file);
  await site.edit(page, { title: "Edited" });
  await scheduleEntry(site.caller, { id: page, at: new Date("2099-01-01") });
  await site.remove(await site.add("employee", { firstName: "Gone" }));
  await pool.query(`
    create type app.mood as enum ('calm', 'wild');
    create table app."By hand" (mood app.mood default 'wild', id serial primary key, above int references app."By hand", entry uuid references footlight.entries, tags text[] default '{}',
      bytes bytea, share float8 check (share > 0), span interval, twice float8 generated always as (share * 2) stored, unique (tags));
    create index on app."By hand" (share desc);
    insert into app."By hand" (above, entry, tags, bytes, share, span) values (2, '${page}', '{"a,b"}', '\\x000a', 0.1::float8 + 0.2, '1 mon'), (null, null, '{}', '', 1, null);`);
  onTestFinished(() => pool.query('drop table app."By hand"; drop type app.mood'));

  const { manifest, lost } = await backUp(site.caller, path, { holdsSecret: true });
  await target.restore(path);
  const before = await everythingIn(pool);
  expect([
    before["footlight.revisions"].length,
    before.jobs.length > 0,
    lost,
    (await stat(path)).mode & 0o77,
  ]).toEqual([5, true, [], 0]);
  // A server that runs beside the restore must drop its pages.
  const restored = {
    ...before,
    "footlight.changes": [...before["footlight.changes"], expect.stringContaining("{everything}")],
  };
  expect(await everythingIn(target.pool)).toEqual(restored);
  expect(String(await buffer((await target.media.storage.read(manifest.files[0])).body))).toBe("The notes");

  await target.pool.query("update footlight.users set name = 'Changed'");
  await expect(target.restore(path)).rejects.toThrow("holds data");
  await expect(target.restore(path, { overwrite: true, folder: "nowhere" })).rejects.toThrow(
    "site/migrations lacks",
  );
  expect((await target.pool.query("select name from footlight.users")).rows).toEqual([{ name: "Changed" }]);
  await target.restore(path, { overwrite: true });
  expect(await everythingIn(target.pool)).toEqual(restored);
});

test("a backup is of one moment, while authors go on publishing", async ({ site, path, target }) => {
  const home = await site.website();
  await site.publish(home);
  let isDone = false;
  const writing = (async () => {
    for (let number = 0; !isDone; number++) await site.publish(await site.page(home, `Page ${number}`));
  })();
  await backUp(site.caller, path, { holdsSecret: false }).finally(() => (isDone = true));
  await writing;
  await target.restore(path);
  const count = async ({ pool }, what) =>
    Number((await pool.query(`select count(*) from footlight.${what}`)).rows[0].count);
  const [entries, live] = [await count(target, "entries"), await count(target, "heads where stage = 'live'")];
  expect([
    await count(target, "revisions"),
    await count(target, "releases"),
    entries < (await count(site.caller, "entries")),
  ]).toEqual([entries, live, true]);
});

test("a backup from before later migrations takes the way of an upgrade", async ({
  author,
  path,
  target,
}) => {
  const pool = await databaseAfter(2);
  await pool.query(
    `insert into footlight.users (id, area, name, email, email_key, password_hash, security_stamp, created_at) values ($1, 'admin', 'Ada', 'a', 'a', '', 'stamp', now())`,
    [ada.id],
  );
  await backUp(callerOn(pool, author.model, ada, author.media), path, { holdsSecret: false });
  await target.restore(path);
  expect((await target.pool.query("select name, roles from footlight.users")).rows).toEqual([
    { name: "Ada", roles: ["admin:administrator"] },
  ]);
});

/** The archive with its members changed. With `isSummed`, the manifest's own sum is made to fit. */
async function rewritten(path, change, isSummed = false) {
  const [zip, copy, members] = [await openZip(path), new ZipFile(), {}];
  for (const name of zip.sizes.keys()) members[name] = String(await buffer(await zip.read(name)));
  zip.close();
  change(members);
  if (isSummed)
    members["manifest.sha256"] = createHash("sha256").update(members["manifest.json"]).digest("hex");
  for (const [name, text] of Object.entries(members)) copy.addBuffer(Buffer.from(text), name);
  copy.end();
  return buffer(copy.outputStream);
}

test("a damaged or a newer archive is refused before anything changes, and a failing one changes nothing", async ({
  site,
  path,
  target,
  file,
}) => {
  await site.upload("notes.txt", "The notes");
  await backUp(site.caller, path, { holdsSecret: false });
  const [bytes, before] = [await readFile(path), await everythingIn(target.pool)];
  const editing = (from, to) => (members) =>
    (members["manifest.json"] = members["manifest.json"].replace(from, to));
  const cases = [
    [bytes.subarray(0, -30), "is damaged"],
    [
      Buffer.from(bytes.toString("latin1").replace("The notes", "The nodes"), "latin1"),
      /files\/\w+ is not as it was written/,
    ],
    [
      await rewritten(path, (members) => delete members["tables/footlight.heads.copy"]),
      "heads.copy is missing",
    ],
    [await rewritten(path, editing('"rows": 1', '"rows": 2')), "manifest.json is not as it was written"],
    [await rewritten(path, editing('"format": 1', '"format": 2'), true), "Upgrade Footlight"],
    [
      await rewritten(path, editing('"footlight": [', '"footlight": [9999999999999,'), true),
      "from a newer Footlight",
    ],
    [await rewritten(path, editing('"email_key"', '"no_such_column"'), true), "the database is as it was"],
    ["Some text", "is not a backup"],
  ];
  for (const [content, message] of cases)
    await expect(target.restore(await file(content), { overwrite: true })).rejects.toThrow(message);
  expect(await everythingIn(target.pool)).toEqual(before);
});

test("a file that the storage has damaged is named, and a backup that can't be written leaves nothing", async ({
  site,
  path,
  dataDir,
}) => {
  const { hash } = (await site.draft(await site.upload("notes.txt", "The notes"))).data.file;
  await writeFile(join(dataDir, "files", hash.slice(0, 2), hash), "Rot");
  expect(await backUp(site.caller, path, { holdsSecret: false })).toMatchObject({
    lost: ["notes.txt"],
    manifest: { files: [], secret: { value: undefined } },
  });
  for (const wrong of [join(dataDir, "no/such.zip"), join(dataDir, "files")])
    await expect(backUp(site.caller, wrong, { holdsSecret: false })).rejects.toThrow(
      `No backup was written to ${wrong}`,
    );
  expect((await readdir(dataDir)).join()).not.toContain("partial");
});
