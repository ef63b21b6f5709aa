import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  cancelJob,
  content,
  defineEntity,
  defineJob,
  defineListener,
  field,
  scheduleJob,
  transaction,
} from "footlight";
import { expect, onTestFinished } from "vitest";
import { system } from "#lib/operations/actor";
import { test } from "../../test/database-test";
import { callerOn, deskFor } from "../../test/desk";
import { countingJob } from "../../test/fixtures/counting-job";
import { deskWith, modelWith } from "../../test/model";
import { runJobs } from "./runner";
import { listRuns } from "./runs";

const PATIENT = { timeout: 30_000 };

async function start(pool, model) {
  const caller = callerOn(pool, model, system);
  onTestFinished(await runJobs(pool, caller));
  return caller.logged;
}

const emptied = (pool) =>
  expect.poll(async () => (await pool.query("select from graphile_worker.jobs")).rowCount, PATIENT).toBe(0);
const runsOf = async ({ caller }) => (await listRuns(caller, { limit: 10 })).runs;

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
  await emptied(pool);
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

test("a job runs when its schedule comes round, once across two runners", async ({ pool }) => {
  let runs = 0;
  const model = modelWith({ jobs: [defineJob("tick", { cron: "* * * * *", run: () => void runs++ })] });
  await Promise.all([start(pool, model), start(pool, model)]);
  await expect.poll(() => runs, { timeout: 90_000 }).toBeGreaterThan(0);
  await emptied(pool);
  expect(runs).toBe(1);
});

test("a listener hears each kind of change, with the entry's data", async ({ author, pool }) => {
  const room = defineEntity("room", { fields: { name: field.text() } });
  const heard = [];
  const listener = defineListener("hear", {
    on: ["added", "updated", "published", "unpublished", "deleted"],
    types: [room],
    run: ({ event, entries }) => void heard.push(`${event} ${entries[0].data.name}`),
  });
  const desk = deskWith(author, { entities: [room], listeners: [listener] });
  await desk.asCode(async () => {
    const { id } = await content.create(room, { name: "Foyer" });
    await content.update(room, id, { name: "Bar" });
    await content.publish(id);
    await content.delete(room, id);
  });
  await start(pool, desk.caller.model);
  await emptied(pool);
  expect(heard.sort()).toEqual([
    "added Bar",
    "deleted Bar",
    "published Bar",
    "unpublished Bar",
    "updated Bar",
  ]);
});

test("a scheduled run waits for its time, and not at all if it is replaced, cancelled or rolled back", async ({
  author,
  pool,
}) => {
  const ran = [];
  const job = defineJob("ring", {
    run: ({ payload }) => void ran.push([payload, Date.now() >= at.getTime()]),
  });
  const desk = deskWith(author, { jobs: [job] });
  const at = new Date(Date.now() + 1500);
  await desk.asCode(async () => {
    await scheduleJob(job, { at, key: "a", payload: "replaced" });
    await scheduleJob(job, { at, key: "a", payload: "kept" });
    await scheduleJob(job, { key: "b", payload: "cancelled" });
    await cancelJob(job, "b");
    const undone = transaction(() => scheduleJob(job).then(() => Promise.reject(new Error("Undone"))));
    await expect(undone).rejects.toThrow("Undone");
  });
  await Promise.all([start(pool, desk.caller.model), start(pool, desk.caller.model)]);
  await emptied(pool);
  expect(ran).toEqual([["kept", true]]);
});

test("a failed run is listed with its cause", async ({ author, pool }) => {
  const job = defineJob("print", { attempts: 1, run: () => Promise.reject(new Error("Out of ink")) });
  const desk = deskWith(author, { jobs: [job] });
  await desk.asCode(() => scheduleJob(job));
  await start(pool, desk.caller.model);
  await expect
    .poll(() => runsOf(desk), PATIENT)
    .toMatchObject([{ label: "Print", outcome: "failed", error: "Out of ink" }]);
});

test("a job whose process was killed goes on from its checkpoint in another", async ({
  author,
  pool,
  database,
}) => {
  await pool.query("create schema app; create table app.counted (step int)");
  const job = countingJob();
  const desk = deskWith(author, { jobs: [job] });
  await desk.asCode(() => scheduleJob(job));
  const worker = spawn(process.execPath, ["--import=tsx", "test/fixtures/dying-worker.ts", database.url], {
    stdio: "inherit",
  });
  onTestFinished(() => void worker.kill("SIGKILL"));
  expect(await once(worker, "exit")).toEqual([null, "SIGKILL"]);
  await start(pool, desk.caller.model);
  await emptied(pool);
  expect((await pool.query("select step from app.counted")).rows.map(({ step }) => step)).toEqual([
    1, 2, 3, 4,
  ]);
  expect((await runsOf(desk)).map(({ outcome }) => outcome)).toEqual(["succeeded", "interrupted"]);
});

test("a malformed schedule is refused with its place", async ({ pool }) => {
  const model = modelWith({ jobs: [defineJob("tidy", { cron: "61 * * * *", run() {} })] });
  await expect(start(pool, model)).rejects.toThrow(/^lib\/jobs\/runner\.test\.ts:\d+: job "tidy": "61 /);
});
