import { content, transaction } from "footlight";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished } from "vitest";
import { runJobs } from "#lib/jobs/runner";
import { system } from "#lib/operations/actor";
import { readRanges } from "#lib/outbound/guard";
import { dumpOf } from "../../test/copies";
import { test } from "../../test/database-test";
import { hurryJobs, startReceiver } from "../../test/receiver";
import { soon } from "../../test/stages";
import { deliverWebhook } from "./deliver";
import { ATTEMPTS_FOR_A_DAY } from "../jobs/queue";
import { readWebhook, resendDelivery, saveWebhook } from "./manage";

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
    log: [{ state: "failed", attempts: 1 }],
  });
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
