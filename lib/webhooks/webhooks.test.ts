import { content, transaction } from "footlight";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished } from "vitest";
import { runJobs } from "#lib/jobs/runner";
import { listRuns } from "#lib/jobs/runs";
import { system } from "#lib/operations/actor";
import { readRanges } from "#lib/outbound/guard";
import { dumpOf } from "../../test/copies";
import { test } from "../../test/database-test";
import { hurryJobs, startReceiver } from "../../test/receiver";
import { soon } from "../../test/stages";
import { deliverWebhook } from "./deliver";
import { ATTEMPTS_FOR_A_DAY } from "../jobs/queue";
import { listWebhooks, readWebhook, resendDelivery, saveWebhook } from "./manage";

async function open(author, options = {}) {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const caller = { ...author, allowedRanges: readRanges("loopback") };
  const { id } = await saveWebhook(caller, {
    url: `${receiver.url}/hook`,
    events: ["entry.published"],
    ...options,
  });
  const read = () => readWebhook(caller, { id, limit: 10 });
  const run = async (as = caller) => onTestFinished(await runJobs(author.pool, { ...as, actor: system }));
  return { ...receiver, caller, id, read, run };
}

test("a webhook gets its events and types after the commit, with a signature that the reference library accepts", async ({
  author,
  desk,
  home,
}) => {
  const { received, read, run } = await open(author, { types: ["page"] });
  await run();
  const page = await desk.page(home, 'Grüße "<b>"');
  await expect(
    desk.asCode(() =>
      transaction(() => content.publish([home, page]).then(() => Promise.reject(new Error("No")))),
    ),
  ).rejects.toThrow("No");
  expect((await read()).log).toEqual([]);
  await desk.publish(home, page);
  await soon(async () => (await read()).log).toMatchObject([{ state: "delivered", attempts: 1 }]);
  const [{ body, headers }, ...others] = received;
  const { secret } = await read();
  expect([new Webhook(secret).verify(body, headers), others]).toEqual([
    {
      type: "entry.published",
      timestamp: expect.any(String),
      data: { stage: "live", entries: [{ id: page, type: "page", title: 'Grüße "<b>"' }] },
    },
    [],
  ]);
  expect(() => new Webhook(secret).verify(body.replace("live", "evil"), headers)).toThrow();
  expect(await dumpOf(author.pool)).not.toContain(secret.slice(6));
});

test("a failure or a redirect is tried again under the same id, and a message can be resent", async ({
  author,
  desk,
  home,
}) => {
  const { caller, received, statuses, read, run } = await open(author);
  statuses.push(500, 302);
  await desk.publish(home);
  await run();
  await soon(() => hurryJobs(author.pool).then(async () => (await read()).log)).toMatchObject([
    { state: "delivered", attempts: 3 },
  ]);
  await resendDelivery(caller, (await read()).log[0]);
  await soon(() => received.length).toBe(4);
  expect(new Set(received.map(({ path, headers, body }) => path + headers["webhook-id"] + body)).size).toBe(
    1,
  );
});

test("a message is given up after its last attempt, and 410 switches the webhook off", async ({
  author,
  desk,
  home,
}) => {
  const { caller, statuses, read } = await open(author);
  await desk.publish(home);
  const [{ id }] = (await read()).log;
  statuses.push(...Array(ATTEMPTS_FOR_A_DAY).fill(503), 410);
  for (let attempt = 1; attempt < ATTEMPTS_FOR_A_DAY; attempt++)
    await expect(deliverWebhook(caller, id)).rejects.toThrow("HTTP 503");
  await deliverWebhook(caller, id);
  expect(await read()).toMatchObject({ webhook: { isEnabled: true }, log: [{ state: "failed" }] });
  await resendDelivery(caller, { id }).then(() => deliverWebhook(caller, id));
  expect(await read()).toMatchObject({
    webhook: { isEnabled: false },
    log: [{ state: "failed", attempts: ATTEMPTS_FOR_A_DAY + 1 }],
  });
});

test("a resend keeps the earlier attempts, and never turns a delivered message into a failed one", async ({
  author,
  desk,
  home,
}) => {
  const { caller, statuses, received, read, run } = await open(author);
  await desk.publish(home);
  const [{ id }] = (await read()).log;
  statuses.push(500, 200, 410);
  await expect(deliverWebhook(caller, id)).rejects.toThrow("HTTP 500");
  await deliverWebhook(caller, id);
  await resendDelivery(caller, { id });
  await run();
  await soon(async () => (await listRuns(caller, { limit: 5 })).runs).toMatchObject([
    { outcome: "failed", error: expect.stringContaining("HTTP 410"), canRetry: false },
  ]);
  const before = await read();
  expect(before).toMatchObject({ webhook: { isEnabled: false }, log: [{ state: "delivered", attempts: 3 }] });
  expect(before.log[0].history.map(({ outcome }) => outcome.match(/\d+/)[0])).toEqual(["500", "200", "410"]);

  await expect(resendDelivery(caller, { id })).rejects.toThrow(
    "Nothing was sent: the webhook is switched off.",
  );
  expect([await read(), received.length]).toEqual([before, 3]);
  expect(await listWebhooks(caller, {})).toMatchObject([{ failing: 0 }]);
});

test("a message that an earlier version delivered stays so if the webhook is switched off during a resend", async ({
  author,
  desk,
  home,
  pool,
}) => {
  const { caller, id: webhook, url, read } = await open(author);
  await desk.publish(home);
  await pool.query(
    "update footlight.deliveries set state = 'delivered', attempts = 2, outcome = 'It answered with HTTP 204.', tried_at = now()",
  );
  const [{ id }] = (await read()).log;
  await resendDelivery(caller, { id });
  await saveWebhook(caller, { id: webhook, url, events: ["entry.published"], isEnabled: false });
  await deliverWebhook(caller, id);
  expect((await read()).log).toMatchObject([
    { state: "delivered", attempts: 3, history: [{ isDelivered: true }, { isDelivered: false }] },
  ]);
});

test("a choice of types with none in it is refused, and a webhook that is stored without types gets all", async ({
  author,
  desk,
  home,
}) => {
  const { caller, id, url, read } = await open(author);
  await expect(saveWebhook(caller, { id, url, events: ["entry.published"], types: [] })).rejects.toThrow(
    "Choose at least one type",
  );
  await desk.publish(home);
  expect(await read()).toMatchObject({ webhook: { types: [] }, log: [{ event: "entry.published" }] });
});

test("a webhook's form keeps what was changed since it was opened", async ({ author }) => {
  const { caller, id, url, read } = await open(author, { types: ["page", "website"] });
  const base = {
    url: `${url}/hook`,
    events: ["entry.published"],
    types: ["page", "website"],
    isEnabled: true,
  };
  const save = (changes) => saveWebhook(caller, { id, ...base, ...changes, base });
  await save({ isEnabled: false, types: ["page"] });
  await save({ url: `${url}/new` });
  await expect(save({ url: `${url}/other` })).rejects.toMatchObject({ code: "conflict" });
  await expect(save({ types: ["website"] })).rejects.toThrow("Choose at least one type");
  expect((await read()).webhook).toMatchObject({ url: `${url}/new`, isEnabled: false, types: ["page"] });
});

test("loopback is refused when saving and when sending, however it is spelt, unless the operator allows it", async ({
  author,
  desk,
  home,
}) => {
  const { url, received, read } = await open(author);
  const { port } = new URL(url);
  for (const host of [
    "127.0.0.1",
    "localhost",
    "a.localhost.",
    "2130706433",
    "0x7f.1",
    "[::1]",
    "[::ffff:127.0.0.1]",
  ]) {
    await expect(
      saveWebhook(author, { url: `http://${host}:${port}`, events: ["entry.added"] }),
      host,
    ).rejects.toThrow("is not a public address");
  }
  await desk.publish(home);
  await expect(deliverWebhook(author, (await read()).log[0].id)).rejects.toThrow(
    "127.0.0.1 is not a public address",
  );
  expect(received).toEqual([]);
});
