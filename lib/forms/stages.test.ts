import { parse } from "csv-parse/sync";
import { defineFormAction } from "footlight";
import { expect, onTestFinished } from "vitest";
import { newId } from "#lib/content/ids";
import { listOutbox } from "#lib/mail/outbox";
import { deliverMail } from "#lib/mail/deliver";
import { readRanges } from "#lib/outbound/guard";
import { post } from "#lib/replication/instance/outbox";
import { readWebhook, saveWebhook } from "#lib/webhooks/manage";
import { modelFor, QUESTIONS, sendTo } from "../../test/forms";
import { bytesOf, serveFront } from "../../test/front";
import { startReceiver } from "../../test/receiver";
import { test } from "../../test/stages";
import { runFormActions } from "./run-actions";
import { listSubmissions, startHeldActions } from "./submissions";

const PREVIEW = { key: "preview", label: "Preview" };

async function open(stages, data, options?, site?) {
  const cluster = await stages({ preview: ["p"], live: ["a"] }, { model: modelFor(options, site) });
  const id = await cluster.desk.add("form", { title: "Contact", questions: QUESTIONS, ...data });
  await cluster.desk.publish(id);
  await cluster.level();
  const stored = async (filter = {}) => {
    await cluster.level();
    return (await listSubmissions(cluster.caller, filter)).items;
  };
  return { cluster, id, stored };
}

test("a submission from Preview is marked, and runs nothing until an author asks, and then as a test", async ({
  stages,
  pool,
}) => {
  const { cluster, id, stored } = await open(stages, {
    actions: [
      { type: "form-mail", to: "tickets@example.org" },
      { type: "form-reply", subject: "Thanks", text: "Soon" },
    ],
  });
  const { caller, root, p, a } = cluster;
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const hook = await saveWebhook(
    { ...caller, allowedRanges: readRanges("loopback") },
    { url: receiver.url, events: ["form.submitted"] },
  );
  const messages = async () =>
    (await readWebhook(caller, { ...hook, limit: 9 })).log.map(
      ({ body }) => JSON.parse(body).data.submission.stage,
    );
  const runActions = async () => {
    for (const { id } of await stored()) await runFormActions(root, id);
    for (const { id } of await listOutbox(caller, { limit: 9 })) await deliverMail(root, id);
    return listOutbox(caller, { limit: 9 });
  };
  for (const { url } of [p, a]) await sendTo(url, id, { name: "Ann", email: "ann@example.org" });

  const [held] = await stored({ stage: "preview" });
  expect([held, await stored({ stage: "live" })]).toMatchObject([
    { stage: PREVIEW, isHeld: true },
    [{ stage: null, isHeld: false }],
  ]);
  expect([(await runActions()).map(({ subject }) => subject), await messages()]).toEqual([
    ["Thanks", "Contact"],
    [undefined],
  ]);
  const { signedIn } = await serveFront(pool, caller);
  const rows = parse(await bytesOf(signedIn("/_footlight/submissions/submissions.csv")), {
    bom: true,
    columns: true,
  });
  expect(rows.map(({ Stage }) => Stage).sort()).toEqual(["Live", "Preview"]);

  await startHeldActions(caller, held);
  await expect(startHeldActions(caller, held)).rejects.toThrow("started already");
  const text = expect.stringMatching(/^This is a test: .*“Preview”/);
  expect((await runActions()).slice(0, 2)).toMatchObject([
    { subject: "[Preview] Thanks", text },
    { subject: "[Preview] Contact", text },
  ]);
  expect(await messages()).toEqual([PREVIEW, undefined]);
});

test("a site can have a stage's submissions run their actions, which are told the stage", async ({
  stages,
}) => {
  const seen = [];
  const note = defineFormAction("note", { run: ({ submission }) => void seen.push(submission.stage) });
  const options = { actions: [note], actionsOnStages: ["preview"] };
  const { cluster, id, stored } = await open(stages, { actions: [{ type: "note" }] }, options);
  await sendTo(cluster.p.url, id, { name: "Ann" });
  await runFormActions(cluster.root, (await stored())[0].id);
  expect(seen).toEqual([PREVIEW]);
});

test("an instance sends numbers that any author reads alike, and an earlier version's are read by the form's language", async ({
  stages,
}) => {
  const site = {
    locales: [
      { code: "de", label: "Deutsch" },
      { code: "en", label: "English" },
    ],
  };
  const { cluster, id, stored } = await open(stages, {}, { localized: true }, site);
  await cluster.stop();
  await sendTo(cluster.p.url, id, { name: "New", sum: "1.234,567" });
  const [{ write }] = (await cluster.p.pool.query("select write from footlight.outbox")).rows;
  expect(write.typed).toContainEqual(["sum", "1234.567"]);
  const earlier = {
    ...write,
    hasPlainNumbers: undefined,
    fingerprint: "other",
    typed: [
      ["name", "Old"],
      ["sum", "1.000"],
    ],
  };
  await post(cluster.p.caller.db, newId(), earlier);
  await cluster.restart();
  expect(
    (await stored()).map(({ stage, answers }) => [stage.key, answers[0].value, answers[2].value]).sort(),
  ).toEqual([
    ["preview", "New", 1234.567],
    ["preview", "Old", 1000],
  ]);
});
