import { defineJob, defineListener } from "footlight";
import { expect, onTestFinished } from "vitest";
import { system } from "#lib/operations/actor";
import { test } from "../../test/database-test";
import { callerOn, deskFor } from "../../test/desk";
import { modelWith } from "../../test/model";
import { runJobs } from "./runner";

const PATIENT = { timeout: 30_000 };

async function start(pool, model) {
  const caller = callerOn(pool, model, system);
  onTestFinished(await runJobs(pool, caller));
  return caller.logged;
}

function listening(author, run) {
  const model = modelWith({
    listeners: [defineListener("hear", { on: ["published"], types: ["page"], run })],
  });
  return { model, desk: deskFor({ ...author, model }) };
}

test("a listener hears of its types in one batch, and only after a commit", async ({
  author,
  pool,
  home,
}) => {
  const heard = [];
  const { model, desk } = listening(author, ({ event, stage, entries }) =>
    heard.push([event, stage, entries.map(({ title }) => title).sort()]),
  );
  await start(pool, model);
  await desk.page(await desk.page(home, "A"), "B");
  const rolledBack = author.db.transaction(async (db) => {
    await deskFor({ ...desk.caller, db }).publishAll(home);
    throw new Error("Rolled back");
  });
  await expect(rolledBack).rejects.toThrow("Rolled back");
  await desk.publishAll(home);
  await expect
    .poll(async () => (await pool.query("select from graphile_worker.jobs")).rowCount, PATIENT)
    .toBe(0);
  expect(heard).toEqual([["published", "live", ["A", "B"]]]);
});

test("a failing listener is logged and undoes nothing", async ({ author, pool, home }) => {
  const { model, desk } = listening(author, () => Promise.reject(new Error("Out of ink")));
  const logged = await start(pool, model);
  const page = await desk.page(home, "A");
  await desk.publishAll(home);
  await expect.poll(() => logged.join(), PATIENT).toContain("Out of ink");
  expect(await desk.live(page)).toBeDefined();
});

test("the job of a dead worker is taken over, and that of a live one is not", async ({
  author,
  pool,
  home,
}) => {
  let runs = 0;
  let finish;
  const { model, desk } = listening(author, () =>
    ++runs === 1 ? new Promise((resolve) => (finish = resolve)) : undefined,
  );
  await desk.publish(home, await desk.page(home, "A"));
  await pool.query("update graphile_worker._private_jobs set locked_by = 'pool-killed', locked_at = now()");
  await start(pool, model);
  await expect.poll(() => runs, PATIENT).toBe(1);
  const holder = async () => (await pool.query("select locked_by, attempts from graphile_worker.jobs")).rows;
  const before = await holder();
  await start(pool, model);
  expect(await holder()).toEqual(before);
  finish();
});

test(
  "a job runs when its schedule comes round, once across two runners",
  { timeout: 100_000 },
  async ({ pool }) => {
    let runs = 0;
    const model = modelWith({ jobs: [defineJob("tick", { cron: "* * * * *", run: () => void runs++ })] });
    await Promise.all([start(pool, model), start(pool, model)]);
    await expect.poll(() => runs, { timeout: 90_000 }).toBeGreaterThan(0);
    await expect
      .poll(async () => (await pool.query("select from graphile_worker.jobs")).rowCount, PATIENT)
      .toBe(0);
    expect(runs).toBe(1);
  },
);
