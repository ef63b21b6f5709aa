import { parse } from "csv-parse/sync";
import { content, defineFormAction, field } from "footlight";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished } from "vitest";
import { restrict } from "#lib/access/restrict";
import { newId } from "#lib/content/ids";
import { purge } from "#lib/content/purge";
import { runJobs } from "#lib/jobs/runner";
import { openMailer } from "#lib/mail/mailer";
import { system } from "#lib/operations/actor";
import { post } from "#lib/replication/instance/outbox";
import { formSecretOf } from "#lib/webhooks/send";
import { ben } from "../../test/authors";
import { dumpOf } from "../../test/copies";
import { modelFor, openForm, QUESTIONS, sendTo } from "../../test/forms";
import { bytesOf, serveFront } from "../../test/front";
import { startReceiver } from "../../test/receiver";
import { startSmtp } from "../../test/smtp";
import { soon, test } from "../../test/stages";
import { runFormActions } from "./run-actions";
import {
  deleteExpiredSubmissions,
  deleteSubmissions,
  listSubmissions,
  readSubmission,
  retryFormActions,
} from "./submissions";

test("a form is stored once however it is clicked, and not at all for a robot, another site or a mistake", async ({
  author,
  pool,
}) => {
  const { send, stored, thanks, desk, id, origin } = await openForm(author);
  expect(await Promise.all([send({ name: "Ann" }), send({ name: "Ann" })])).toEqual([thanks, thanks]);
  expect([
    await send({ name: "Bot", _remark: "Buy" }),
    await send({ name: "Eve" }, { "sec-fetch-site": "cross-site" }),
    await send({ email: "x" }),
  ]).toEqual([thanks, 403, { name: "missing", email: "notAnEmail" }]);
  expect(await stored()).toMatchObject([
    {
      page: "/contact",
      answers: [{ label: "Name", value: "Ann" }, { value: null }, { value: null }, { value: null }],
    },
  ]);

  for (const _once of ["1", "2"]) await send({ name: "Ann", _once });
  await pool.query("update footlight.submissions set sent_at = sent_at - interval '1 minute'");
  for (const more of [{}, { _once: "1" }]) await send({ name: "Ann", ...more });
  expect(await stored()).toHaveLength(4);
  expect(
    (
      await fetch(`${origin}/?_form=${id}`, {
        method: "POST",
        body: new URLSearchParams({ name: "Plain" }),
        redirect: "manual",
      })
    ).status,
  ).toBe(303);
  await desk.asCode(() => content.unpublish(id));
  expect(await send({ name: "Late" })).toBe(404);
});

test("the rate limit counts what was taken, and a file that is too large leaves the rest to be shown again", async ({
  author,
}) => {
  const { send, thanks } = await openForm(author, {}, { limit: { count: 2, seconds: 60 } });
  expect(await send({ file: new File([Buffer.alloc(10_000_001)], "big.bin"), name: "Ann" })).toEqual({
    file: "filesTooLarge",
  });
  expect([await send({ name: "A" }), await send({ name: "B" }), await send({ name: "C" })]).toEqual([
    thanks,
    thanks,
    { "": "tooMany" },
  ]);
});

test("a double click counts once against the limit, and its second half is thanked too", async ({
  author,
}) => {
  const { send, thanks, stored } = await openForm(author, {}, { limit: { count: 2, seconds: 60 } });
  for (const values of [{ name: "A" }, { name: "B", _once: "1" }])
    expect([await send(values), await send(values)]).toEqual([thanks, thanks]);
  expect([await send({ name: "C" }), (await stored()).length]).toEqual([{ "": "tooMany" }, 2]);
});

test("skipping gives up only the action that the author was shown, and says so when there is none", async ({
  author,
}) => {
  const broken = defineFormAction("broken", { run: () => Promise.reject(new Error("Out of ink")) });
  const actions = [{ type: "broken" }, { type: "broken" }];
  const { desk, send, stored } = await openForm(author, { actions }, { actions: [broken] });
  await send({ name: "Ann" });
  const [{ id }] = await stored();
  const fail = () =>
    expect(runFormActions({ ...desk.caller, actor: system }, id)).rejects.toThrow("Out of ink");
  const skip = (left) => retryFormActions(desk.caller, { id, skip: true, left });
  await expect(skip(2)).rejects.toThrow("Nothing was skipped");
  await fail()
    .then(() => skip(2))
    .then(fail);
  await expect(skip(2)).rejects.toThrow("Nothing was skipped");
  await skip(1);
  await expect(retryFormActions(desk.caller, { id })).rejects.toThrow("No action is left");
});

test("an instance takes a form while the author is down, and it moves to the author once, with its file, which stays private", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a", "b"] }, { model: modelFor() });
  const { desk, caller, a, b } = cluster;
  const id = await desk.add("form", { title: "Contact", questions: QUESTIONS });
  await desk
    .publish(id)
    .then(() => cluster.level())
    .then(cluster.stop);
  const bytes = Buffer.alloc(9_900_000, "MARKER");
  for (const { url } of [a, b])
    expect(await sendTo(url, id, { name: "MARKER", file: new File([bytes], "../Grüße.html") })).toContain(
      "_sent",
    );
  await post(a.caller.db, newId(), {
    ...(await a.pool.query("select write from footlight.outbox")).rows[0].write,
    typed: [],
    files: [],
  });
  await desk
    .edit(id, { questions: [{ id: "other", type: "question-text", label: "Other", isRequired: true }] })
    .then(() => desk.publish(id));
  await cluster.restart().then(() => cluster.level());

  const { items } = await listSubmissions(caller, {});
  expect(items).toMatchObject([{ answers: [{ label: "Name" }, {}, {}, { value: "Grüße.html" }] }]);
  expect(await cluster.clashes()).toMatchObject([{ reason: "Name: Answer this question." }]);
  for (const one of [a, b]) expect(await dumpOf(one.pool)).not.toMatch(/MARKER|TUFSS0VS/);
  const path = `/_footlight/attachments/${(await readSubmission(caller, items[0])).files[0].id}`;
  const { visitor, signedIn } = await serveFront(pool, caller);
  const download = await signedIn(path);
  expect([
    (await visitor(path)).status,
    download.headers.get("content-type"),
    download.headers.get("content-disposition"),
  ]).toEqual([401, "application/octet-stream", expect.stringMatching(/^attachment/)]);
  expect((await bytesOf(download)).equals(bytes)).toBe(true);
});

test("actions run in order, a failure is tried again while the rest wait, and a visitor's text stays text in mail", async ({
  author,
  pool,
}) => {
  const [smtp, receiver, done] = [await startSmtp(), await startReceiver(), []];
  onTestFinished(() => Promise.all([smtp.stop(), receiver.stop()]));
  const own = defineFormAction("tally", {
    fields: { list: field.text({ default: "news" }) },
    run: async ({ submission, settings }) =>
      void done.push([settings.list, receiver.received.length, (await submission.files()).length]),
  });
  const actions = [
    { type: "form-mail", to: "a@example.org, b@example.org" },
    { type: "tally", list: "first" },
    { type: "form-webhook", url: receiver.url },
    { type: "tally" },
    { type: "form-reply", subject: "Thanks", text: "Soon" },
  ];
  const { desk, send, stored } = await openForm(author, { actions }, { actions: [own] });
  receiver.statuses.push(500);
  await send({
    name: "<script>\r\nBcc: x@example.org",
    email: "ann@example.org",
    file: new File(["x"], "a.txt"),
  });
  await expect(runFormActions({ ...desk.caller, actor: system }, (await stored())[0].id)).rejects.toThrow(
    "HTTP 500",
  );
  expect([done, await stored()]).toMatchObject([
    [["first", 0, 1]],
    [{ error: "It answered with HTTP 500.", actions: { length: 3 } }],
  ]);

  onTestFinished(await runJobs(pool, { ...desk.caller, actor: system, mailer: openMailer(smtp) }));
  await soon(() => smtp.received.map(({ recipients }) => recipients.join()).sort()).toEqual([
    "a@example.org",
    "ann@example.org",
    "b@example.org",
  ]);
  expect([done.at(-1), await stored()]).toMatchObject([["news", 2, 1], [{ error: null, actions: [] }]]);
  const mail = smtp.received.find(({ subject }) => subject === "Contact");
  expect([mail.replyTo.text, mail.text, mail.html]).toEqual([
    "ann@example.org",
    expect.stringContaining("Name\n<script> Bcc: x@example.org"),
    expect.not.stringContaining("<script>"),
  ]);
  const [first, { body, headers }] = receiver.received;
  expect(
    new Webhook(formSecretOf(desk.caller)).verify(body, headers).data.submission.answers[1],
  ).toMatchObject({ label: "Email", value: "ann@example.org" });
  expect(first.headers["webhook-id"]).toBe(headers["webhook-id"]);
});

test("submissions keep their questions after the form changes, are searched, and are exported with no formula", async ({
  author,
}) => {
  const { desk, id, send, stored, signedIn } = await openForm(author);
  await send({ name: '=HYPERLINK("x"), Zoë', sum: "-5" });
  await desk
    .edit(id, { questions: [{ id: "name", type: "question-lines", label: "@Story" }] })
    .then(() => desk.publish(id));
  await send({ name: "-1\n+2" });
  await desk.remove(id).then(() => purge(desk.caller, { id }));
  expect([(await stored({ search: "ZOE" })).length, (await stored({ form: newId() })).length]).toEqual([
    1, 0,
  ]);
  const rows = parse(await bytesOf(signedIn(`/_footlight/submissions/all.csv?form=${id}`)), { bom: true });
  expect(rows.map((row) => row.slice(1))).toEqual([
    ["Form", "Page", "Name", "'@Story", "Email", "Sum", "File"],
    ["Contact", "/contact", `'=HYPERLINK("x"), Zoë`, "", "", "-5", ""],
    ["Contact", "/contact", "", "'-1\n+2", "", "", ""],
  ]);
});

test("submissions go with their files, by hand or when their time is up, and an embargo on the form covers them", async ({
  author,
  pool,
}) => {
  const { desk, id, send, stored } = await openForm(author);
  for (const name of ["Old", "Middle", "New"]) await send({ name, file: new File(["x"], "a.txt") });
  await pool.query(
    "update footlight.submissions set sent_at = now() - interval '31 days' where search like 'old%'",
  );
  await deleteExpiredSubmissions(desk.caller);
  expect(await stored()).toHaveLength(3);
  await desk.edit(id, { keepDays: 30 }).then(() => desk.publish(id));
  await deleteExpiredSubmissions(desk.caller);
  expect(await deleteSubmissions(desk.caller, { search: "middle", until: new Date() })).toEqual({ count: 1 });
  expect([(await stored()).length, (await pool.query("select from footlight.attachments")).rowCount]).toEqual(
    [1, 1],
  );

  await restrict(desk.caller, { id, readers: [] });
  const clerk = { ...desk.caller, actor: { ...ben, roles: [], grants: ["*:manage-submissions"] } };
  expect([await listSubmissions(clerk, {}), await deleteSubmissions(clerk, { until: new Date() })]).toEqual([
    { items: [], total: 0, forms: [], stages: [] },
    { count: 0 },
  ]);
});
