import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { leaseEmbeddedPostgres } from "#lib/server/postgres/embedded";
import { createDatabase } from "../test/postgres";
import { freePort, startFootlight, temporaryDir } from "./support/process";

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
  async postgres({}, provide) {
    const dataDir = temporaryDir();
    const lease = await leaseEmbeddedPostgres(dataDir);
    await provide(lease.url);
    await lease.release();
    rmSync(dataDir, { recursive: true });
  },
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

test("two processes start together on an outside database, and seed it once", async ({
  start,
  postgres,
  dataDir,
}) => {
  const env = { DATABASE_URL: (await createDatabase(postgres)).url };
  const both = [start({ env }), start({ env })];
  for (const site of await Promise.all(both.map(({ ready }) => ready))) {
    expect([await statusOf(`${site}/about`), await statusOf(`${site}/about-2`)]).toEqual([200, 404]);
  }
  expect(existsSync(join(dataDir, "postgres"))).toBe(false);
  await Promise.all(both.map(({ stop }) => stop()));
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
  const reasonFor = (DATABASE_URL) => refusalOf(start({ env: { DATABASE_URL } }));
  const port = await freePort();
  const prefix = "The database in DATABASE_URL can't be used:";
  expect(await reasonFor(`postgres://ada:hunter2@127.0.0.1:${port}/cms`)).toBe(
    `${prefix} connect ECONNREFUSED 127.0.0.1:${port}\n`,
  );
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
