import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { leaseEmbeddedPostgres } from "./embedded";

async function newDataDir() {
  const dataDir = await mkdtemp(join(tmpdir(), "footlight test "));
  onTestFinished(() => rm(dataDir, { recursive: true }));
  return dataDir;
}

async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

const lockFile = (dataDir) => join(dataDir, "postgres/data/postmaster.pid");

test("users share one server, which wants its password and stops after the last of them", async () => {
  const dataDir = await newDataDir();
  const first = await leaseEmbeddedPostgres(dataDir);
  const second = await leaseEmbeddedPostgres(dataDir);
  await first.release();
  expect(await query(first.url, "show listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
  await expect(query(first.url.replace(/:[^:]+@/, ":wrong@"), "select")).rejects.toThrow(
    "password authentication failed",
  );
  await second.release();
  expect(existsSync(lockFile(dataDir))).toBe(false);
});

test("a lock file whose process id has gone to another program is no obstacle", async () => {
  const dataDir = await newDataDir();
  const first = await leaseEmbeddedPostgres(dataDir);
  const lock = await readFile(lockFile(dataDir), "utf8");
  await first.release();
  await writeFile(lockFile(dataDir), lock.replace(/^\d+/, String(process.pid)));
  execFileSync("chown", ["--reference", join(dataDir, "postgres"), lockFile(dataDir)]);
  const second = await leaseEmbeddedPostgres(dataDir);
  expect(await query(second.url, "select 1 as one")).toEqual([{ one: 1 }]);
  await second.release();
});

test("a copy of a running data directory gets a server of its own", async () => {
  const [dataDir, copy] = [await newDataDir(), await newDataDir()];
  const original = await leaseEmbeddedPostgres(dataDir);
  execFileSync("cp", ["-a", `${dataDir}/.`, copy]);
  const copied = await leaseEmbeddedPostgres(copy);
  await query(copied.url, "create table only_in_the_copy ()");
  expect(await query(original.url, "select to_regclass('only_in_the_copy') as found")).toEqual([
    { found: null },
  ]);
  await copied.release();
  await original.release();
});
