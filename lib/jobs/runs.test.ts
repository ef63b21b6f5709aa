import { cancelJob, content, defineEntity, defineJob, defineListener, field, scheduleJob } from "footlight";
import { expect, onTestFinished } from "vitest";
import { restrict } from "#lib/access/restrict";
import { html } from "#lib/mail/html";
import { queueMail } from "#lib/mail/queue";
import { system } from "#lib/operations/actor";
import { inTransaction } from "#lib/operations/transaction";
import { ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { callerOn } from "../../test/desk";
import { deskWith } from "../../test/model";
import { hurryJobs } from "../../test/receiver";
import { soon } from "../../test/stages";
import { runJobs } from "./runner";
import { listRuns, retryRun } from "./runs";
import { runJobNow } from "./schedule";

const person = defineEntity("person", { fields: { name: field.text(), salary: field.integer() } });

async function open(author, pool, declarations) {
  const desk = deskWith(author, { entities: [person], ...declarations });
  onTestFinished(await runJobs(pool, callerOn(pool, desk.caller.model, system)));
  const list = async (options, caller = desk.caller) =>
    (await listRuns(caller, { limit: 20, ...options })).runs;
  const rested = () =>
    soon(
      async () => (await pool.query("select from graphile_worker.jobs where locked_by is not null")).rowCount,
    ).toBe(0);
  return { desk, rested, runs: () => list({}), failures: (caller?) => list({ failedOnly: true }, caller) };
}

const raiseJob = (options = {}) =>
  defineJob("raise", {
    attempts: 1,
    ...options,
    async run({ payload }) {
      if (!payload) return;
      const { data } = await content.get(person, payload.id, { stage: "draft" });
      if (!data.salary) throw new Error("There is no salary to raise.");
      await content.update(person, payload.id, { salary: data.salary + payload.by });
    },
  });

test("a run whose attempts are used up names its subject, and is retried once with its data", async ({
  author,
  pool,
}) => {
  const job = raiseJob({ attempts: 2, subject: ({ by }) => ({ text: `A raise of ${by}` }) });
  const { desk, failures, rested } = await open(author, pool, { jobs: [job] });
  const id = await desk.add("person", { name: "Ann" });
  await desk.asCode(() => scheduleJob(job, { payload: { id, by: 5 } }));
  await soon(() => hurryJobs(pool).then(() => failures())).toMatchObject([
    {
      attempt: 2,
      subject: { text: "A raise of 5", entries: [{ id, title: "Ann" }], more: 0 },
      followUp: "exhausted",
      nextAt: undefined,
      canRetry: true,
    },
  ]);
  await rested();

  await desk.edit(id, { salary: 100 });
  const [failure] = await failures();
  await Promise.allSettled([retryRun(desk.caller, failure), retryRun(desk.caller, failure)]);
  await soon(failures).toMatchObject([{ followUp: "succeeded", canRetry: false }]);
  await expect(retryRun(desk.caller, failure)).rejects.toThrow("A later attempt has succeeded");
  expect((await desk.asCode(() => content.get(person, id, { stage: "draft" }))).data.salary).toBe(105);
});

test("a failed run says when it is tried next, and keeps a hidden entry's title to itself", async ({
  author,
  pool,
}) => {
  const job = raiseJob({ attempts: 25 });
  const { desk, failures, rested } = await open(author, pool, { jobs: [job] });
  const id = await desk.add("person", { name: "Secret" });
  await restrict(desk.caller, { id, readers: [] });
  // The pause after a tenth attempt is six hours.
  await desk.asCode(() => scheduleJob(job, { payload: { id, by: 5 }, at: new Date("2199-01-01") }));
  await pool.query("update graphile_worker._private_jobs set attempts = 9, run_at = now()");
  await soon(failures).toMatchObject([{ attempt: 10 }]);
  await rested();
  const [{ nextAt, subject }] = await failures({
    ...desk.caller,
    actor: { ...ben, roles: [], grants: ["*:manage-jobs", "*:read"] },
  });
  const [{ run_at }] = (await pool.query("select run_at from graphile_worker.jobs")).rows;
  expect([nextAt, subject.entries]).toEqual([run_at, [{ title: "A hidden entry" }]]);
});

test("a failed run that has been replaced or cancelled can't be retried", async ({ author, pool }) => {
  const job = raiseJob();
  const { desk, failures, rested } = await open(author, pool, { jobs: [job] });
  const payload = { id: await desk.add("person", { name: "Ann" }), by: 5 };
  for (const key of ["a", "b"]) await desk.asCode(() => scheduleJob(job, { payload, key }));
  await soon(failures).toMatchObject([{ canRetry: true }, { canRetry: true }]);
  await rested();
  await desk.asCode(() => scheduleJob(job, { payload, key: "a", at: new Date("2199-01-01") }));
  await desk.asCode(() => cancelJob(job, "b"));
  for (const failure of await failures()) {
    expect(failure).toMatchObject({ followUp: "not-queued", canRetry: false });
    await expect(retryRun(desk.caller, failure)).rejects.toThrow("no longer in the queue");
  }
});

test("a failed listener names its entries, and is retried with them", async ({ author, pool }) => {
  const heard = [];
  let isBroken = true;
  const listener = defineListener("hear", {
    on: ["added"],
    types: [person],
    run({ entries }) {
      if (isBroken) throw new Error("Out of ink");
      heard.push(entries[0].title);
    },
  });
  const { desk, failures, rested } = await open(author, pool, { listeners: [listener] });
  await desk.add("person", { name: "Ann" });
  await soon(() => hurryJobs(pool).then(() => failures())).toMatchObject([
    { label: "Hear (listener)", subject: { entries: [{ title: "Ann" }] }, followUp: "exhausted" },
  ]);
  await rested();
  isBroken = false;
  await retryRun(desk.caller, (await failures())[0]);
  await soon(failures).toMatchObject([{ followUp: "succeeded" }]);
  expect(heard).toEqual(["Ann"]);
});

test("“Run now” refuses a job that needs data, and logs no success for one that looked for data in vain", async ({
  author,
  pool,
}) => {
  const jobs = [
    raiseJob(),
    defineJob("declared", { needsPayload: true, run() {} }),
    defineJob("optional", { needsPayload: false, run: ({ payload }) => void payload }),
    defineJob("plain", { run: ({ log }) => log.info("Done") }),
  ];
  const { desk, runs } = await open(author, pool, { jobs });
  for (const job of ["declared", "footlight-webhook", "footlight-form-actions", "footlight-import"])
    await expect(runJobNow(desk.caller, { job })).rejects.toThrow("needs data");
  for (const job of ["raise", "optional", "plain"]) await runJobNow(desk.caller, { job });
  await soon(async () => (await runs()).map(({ label, outcome }) => `${label} ${outcome}`).sort()).toEqual([
    "Optional succeeded",
    "Plain succeeded",
    "Raise no-payload",
  ]);
});

test("mail that no server has taken is not logged as sent", async ({ author, pool }) => {
  const { desk, runs } = await open(author, pool, {});
  await inTransaction({ ...desk.caller, now: new Date() }, (context) =>
    queueMail(context, { email: "ann@example.org" }, { subject: "Hello", text: "", html: html`` }),
  );
  await soon(runs).toMatchObject([{ outcome: "skipped", subject: { text: "To an address at example.org" } }]);
});
