import { sql } from "drizzle-orm";
import { expect, onTestFinished } from "vitest";
import { test } from "../test/database-test";
import { databaseOn } from "./database";
import { createPool } from "./pool";
import { snapshotOn } from "./snapshot";

async function open({ url, pool }) {
  await pool.query("drop table if exists tally; create table tally (n int); insert into tally values (1)");
  const snapshots = createPool(url, () => undefined, 1);
  onTestFinished(() => snapshots.end());
  let end;
  const db = databaseOn(snapshotOn(pool, snapshots, new Promise((resolve) => (end = resolve))));
  const read = async () => (await db.execute(sql`select sum(n)::int as n from tally`)).rows[0].n;
  expect(await read()).toBe(1);
  await pool.query("update tally set n = 2");
  return { db, snapshots, read, end, isFree: () => expect.poll(() => snapshots.idleCount).toBe(1) };
}

test("a snapshot does not see what commits after its first read, until it has ended", async ({
  database,
}) => {
  const { read, end, isFree } = await open(database);
  expect(await Promise.all([read(), read()])).toEqual([1, 1]);
  end();
  await isFree();
  expect(await read()).toBe(2);
});

test.for([
  ["a statement", (db) => db.execute(sql`insert into tally values (10)`)],
  ["a transaction", (db) => db.transaction((inner) => inner.execute(sql`insert into tally values (10)`))],
])("code that writes by %s does so once, and reads what it wrote", async ([, write], { database }) => {
  const { db, read, isFree } = await open(database);
  await write(db);
  expect(await read()).toBe(12);
  await isFree();
});

test("a snapshot that is idle gives way to one that waits", async ({ database }) => {
  const { read, snapshots } = await open(database);
  const other = databaseOn(snapshotOn(database.pool, snapshots, new Promise(() => undefined)));
  await other.execute(sql`select`);
  await other.transaction(async () => undefined);
  expect(await read()).toBe(2);
});
