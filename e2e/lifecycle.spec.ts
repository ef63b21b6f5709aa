import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import sharp from "sharp";
import { connect } from "#lib/server/postgres/connect";
import { leaseEmbeddedPostgres } from "#lib/server/postgres/embedded";
import { createDatabase, runOn, skipFlushes } from "../test/postgres";
import { ADMIN, ADMIN_ENV, freePort, launch, startFootlight, temporaryDir } from "./support/process";

const test = base.extend({
  async dataDir({}, provide) {
    const dataDir = temporaryDir();
    await provide(dataDir);
    rmSync(dataDir, { recursive: true });
  },
  async start({ dataDir }, provide) {
    const started = [];
    await provide((options, dir = dataDir) => started[started.push(startFootlight(dir, options)) - 1]);
    await Promise.all(started.map((footlight) => footlight.stop()));
  },
  postgres: [
    async ({}, provide) => {
      const dataDir = temporaryDir();
      const lease = await leaseEmbeddedPostgres(dataDir);
      await skipFlushes(lease.url);
      await provide(lease.url);
      await lease.release();
      rmSync(dataDir, { recursive: true });
    },
    { scope: "worker" },
  ],
});

const lockFile = (dataDir) => join(dataDir, "postgres/data/postmaster.pid");
const statusOf = async (url) => (await fetch(url)).status;

async function refusalOf(footlight) {
  expect(await footlight.exited).toBe(1);
  return footlight.output();
}

test("a start recovers from kill -9 of the server or of its database too, and SIGINT and SIGTERM stop both", async ({
  start,
  dataDir,
}) => {
  test.slow();
  let footlight = start();
  for (const signal of ["SIGINT", "SIGTERM"]) {
    await footlight.ready;
    await footlight.stop("SIGKILL");
    if (signal === "SIGTERM") process.kill(parseInt(readFileSync(lockFile(dataDir), "utf8")), "SIGKILL");
    footlight = start();
    expect(await statusOf(`${await footlight.ready}/visit/access`)).toBe(200);
    expect(await footlight.stop(signal)).toBe(0);
    expect(existsSync(lockFile(dataDir))).toBe(false);
    expect(footlight.output()).not.toMatch(/error|"level"/i);
    if (signal === "SIGINT") footlight = start();
  }
});

test("two processes start together on an outside database, seed it once and share sign-ins", async ({
  start,
  postgres,
  dataDir,
}) => {
  const env = { ...ADMIN_ENV, DATABASE_URL: (await createDatabase(postgres)).url };
  const both = [start({ env }), start({ env })];
  const sites = await Promise.all(both.map(({ ready }) => ready));
  const signedIn = await fetch(`${sites[0]}/admin/sign-in`, {
    method: "POST",
    body: new URLSearchParams(ADMIN),
    redirect: "manual",
  });
  const [cookie] = signedIn.headers.get("set-cookie").split(";");
  for (const site of sites) {
    expect((await fetch(`${site}/admin/users`, { headers: { cookie }, redirect: "manual" })).status).toBe(
      200,
    );
    expect([await statusOf(`${site}/about`), await statusOf(`${site}/about-2`)]).toEqual([200, 404]);
  }
  expect(existsSync(join(dataDir, "postgres"))).toBe(false);
  await Promise.all(both.map(({ stop }) => stop()));
});

test("code that is older than its database refuses to start, and restores a backup over it", async ({
  start,
  postgres,
  dataDir,
}) => {
  const env = { DATABASE_URL: (await createDatabase(postgres)).url };
  const run = (...words) =>
    launch(process.execPath, ["bin/footlight.js", ...words, "--data-dir", dataDir], { env });
  const archive = join(dataDir, "before.zip");
  expect(await run("backup", archive).exited).toBe(0);
  await runOn(
    env.DATABASE_URL,
    "insert into footlight.migrations (hash, created_at) select 'later', max(created_at) + 1 from footlight.migrations",
  );
  expect(await refusalOf(start({ env }))).toMatch(
    /^The database in DATABASE_URL can't be used: it has been migrated by a newer Footlight\..*\n$/,
  );
  expect(await run("backup", join(dataDir, "after.zip")).exited).toBe(0);
  expect(await run("restore", archive, "--overwrite").exited).toBe(0);
  expect(await run("status").exited).toBe(0);
});

test("a full disk refuses an upload and a backup in plain words, and keeps no part of either", async ({
  postgres,
  dataDir,
}) => {
  test.skip(
    spawnSync("unshare", ["-rm", "true"]).status !== 0,
    "Mounting a small disk needs Linux's user namespaces.",
  );
  const env = { DATABASE_URL: (await createDatabase(postgres)).url, FOOTLIGHT_SECRET: "s".repeat(32) };
  const onSmallDisk = (size, ...words) =>
    launch(
      "unshare",
      [
        "-rm",
        "sh",
        "-c",
        `mount -t tmpfs -o size=${size} none "$0" && "$@"; s=$?; find "$0" -name '*.zip*'; exit $s`,
        dataDir,
        process.execPath,
        "bin/footlight.js",
        ...words,
        "--data-dir",
        dataDir,
      ],
      { env },
    );
  const footlight = onSmallDisk("8m", "start", "--port", "0");
  try {
    const site = await footlight.ready;
    const disk = `/proc/${footlight.pid}/root${dataDir}`;
    const files = () =>
      readdirSync(disk, { recursive: true, withFileTypes: true })
        .filter((one) => one.isFile())
        .map(({ name }) => name);
    const created = onSmallDisk("1m", "token", "create");
    await created.exited;
    const upload = async (name, bytes) => {
      const body = new FormData();
      body.append("file", new Blob([bytes]), name);
      const response = await fetch(`${site}/api/v1/assets`, {
        method: "POST",
        body,
        headers: { authorization: `Bearer ${created.output().trim()}` },
      });
      return [response.status, (await response.json()).detail];
    };
    const noise = await sharp(randomBytes(3e6), { raw: { width: 1000, height: 1000, channels: 3 } })
      .withExif({ IFD0: { Artist: "Ada" } })
      .png()
      .toBuffer();
    const { bavail, bsize } = statfsSync(disk);
    writeFileSync(join(disk, "ballast"), Buffer.alloc(bavail * bsize - 4e6));
    const before = files();
    // The disk fills while a file arrives, while it is copied into the storage, and while a picture is cleaned.
    for (const [name, bytes] of [
      ["a.bin", randomBytes(5e6)],
      ["b.bin", randomBytes(3e6)],
      ["c.png", noise],
    ]) {
      expect(await upload(name, bytes), name).toEqual([
        507,
        expect.stringContaining("The server's disk is full"),
      ]);
      expect(files()).toEqual(before);
    }
    rmSync(join(disk, "ballast"));
    expect((await upload("b.bin", randomBytes(2e6)))[0]).toBe(201);
    const backup = onSmallDisk("16k", "backup", join(dataDir, "site.zip"));
    expect(await refusalOf(backup)).toMatch(/^No backup was written to .*no space left on device.*\n$/);
  } finally {
    await footlight.stop();
  }
});

test("a taken port gets one line", async ({ start }) => {
  const holder = createServer().listen(0, "127.0.0.1");
  await once(holder, "listening");
  const { port } = holder.address();
  expect(await refusalOf(start({ port }))).toMatch(
    new RegExp(`^Port ${port} on 127.0.0.1 is already in use.*\n$`),
  );
  holder.close();
});

test("a database that can't be reached or used gets one line, without its password", async ({
  start,
  postgres,
}) => {
  const reasonFor = (databaseUrl) => connect({ databaseUrl }, console).catch(({ message }) => `${message}\n`);
  const port = await freePort();
  const prefix = "The database in DATABASE_URL can't be used:";
  expect(
    await refusalOf(start({ env: { DATABASE_URL: `postgres://ada:hunter2@127.0.0.1:${port}/cms` } })),
  ).toBe(`${prefix} connect ECONNREFUSED 127.0.0.1:${port}\n`);
  expect(await reasonFor(postgres.replace(/:[^:]+@/, ":hunter2@"))).toBe(
    `${prefix} password authentication failed for user "footlight"\n`,
  );
  const latin = await createDatabase(postgres, "template template0 encoding 'LATIN1'");
  expect(await reasonFor(latin.url)).toBe(`${prefix} its encoding is LATIN1, not UTF8.\n`);
});

test("a bad setting gets one line", async ({ start, dataDir }) => {
  expect(await refusalOf(start({ port: "http" }))).toBe(
    '--port must be a number from 0 to 65535, not "http".\n',
  );
  writeFileSync(join(dataDir, "file"), "");
  expect(await refusalOf(start({}, join(dataDir, "file")))).toMatch(
    /^The data directory .* is not a directory.*\n$/,
  );
});
