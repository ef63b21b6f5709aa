import { createHash, randomUUID } from "node:crypto";
import fc from "fast-check";
import { defineArea, defineEntity, field } from "footlight";
import { expect, onTestFinished } from "vitest";
import { restrict } from "#lib/access/restrict";
import { sealBytes } from "#lib/operations/seal";
import { sign } from "#lib/operations/signature";
import { readAccount } from "#lib/replication/accounts/parcel";
import { collect } from "#lib/replication/author/collect";
import { stampsIn, unwrap, wrap } from "#lib/replication/wire/envelope";
import { PROTOCOL } from "#lib/replication/wire/protocol";
import { createUser } from "#lib/users/manage/add";
import { PASSWORD } from "../accounts";
import { dumpOf } from "../copies";
import { forward, startProxy } from "../faults/proxy";
import { modelWith, noteBlock } from "../model";
import { secretOf, test as base } from "../stages";
import { FAULT, forAll, mutatedBytes, mutatedJson, mutatedText, toJson } from "./mutate";

const SECRET = secretOf("a");
const remark = defineEntity("remark", { direction: "both-ways", fields: { title: field.text() } });
const model = modelWith({ entities: [remark], areas: [defineArea("club", { roles: { member: {} } })] });

/** A request around any bytes, signed as the author signs. */
function signed(url, plain) {
  const body = sealBytes(SECRET, Buffer.from(plain));
  const stamps = {
    time: String(Date.now()),
    nonce: randomUUID(),
    digest: createHash("sha256").update(body).digest("base64url"),
  };
  const line = `POST ${url}`;
  const signature = sign(SECRET, JSON.stringify(["replication", PROTOCOL, line, ...Object.values(stamps)]));
  const headers = {
    ...wrap(SECRET, { ...stamps, line }, null).headers,
    "content-length": String(body.length),
  };
  return {
    method: "POST",
    url,
    body,
    headers: { ...headers, "footlight-digest": stamps.digest, "footlight-signature": signature },
  };
}

/** An instance that has been filled, with the author stopped, and what the author sent to it. */
const test = base.extend({
  async line({ stages }, provide) {
    const cluster = await stages({ live: ["a"] }, { model, isStarted: false });
    const { desk, root, a } = cluster;
    const home = await desk.website();
    const page = await desk.page(home, "Page", {
      sections: { main: [noteBlock("a", "See", { link: { entry: home } })] },
    });
    const entry = await desk.add("remark", { title: "Hello" });
    await desk.publish(home, page, entry, await desk.upload("notes.txt", "The notes"));
    await restrict(root, { id: page, visitors: ["club"] });
    const member = await createUser(root, {
      area: "club",
      name: "Mia",
      email: "mia@example.org",
      password: PASSWORD,
    });
    const sent = new Map();
    const proxy = await startProxy(a.url, async (request, pass) => {
      const message = await unwrap(SECRET, stampsIn(request.headers, ""), [request.body]);
      if (request.step !== "wait" && message.parcels?.length !== 0)
        sent.set(`${request.step} ${message.stream}`, { url: request.url, message });
      return pass();
    });
    onTestFinished(proxy.stop);
    await cluster.restart({ urls: { a: proxy.url } });
    await cluster.level();
    await cluster.stop();
    await provide({ cluster, a, entry, member, sent: [...sent.values()] });
  },
});

test("a request whose envelope is altered is refused, and changes nothing", async ({ line: { a, sent } }) => {
  const { url, message } = sent.find((one) => one.url.endsWith("piece"));
  const [sound, before] = [signed(url, toJson(message)), await dumpOf(a.pool)];
  const printable = (text) =>
    mutatedText([text])
      .map((changed) => changed.replace(/[^\x21-\x7e]/g, ""))
      .filter((changed) => changed !== text);
  const altered = fc.oneof(
    mutatedBytes(sound.body)
      .filter((body) => !body.equals(sound.body))
      .map((body) => ({ body, headers: { "content-length": body.length } })),
    ...Object.entries(sound.headers)
      .filter(([name]) => name.startsWith("footlight-"))
      .map(([name, value]) => printable(value).map((changed) => ({ headers: { [name]: changed } }))),
  );
  await forAll(altered, 30, async (change) => {
    const { status } = await forward(a.url, {
      ...sound,
      ...change,
      headers: { ...sound.headers, ...change.headers },
    });
    expect([400, 401]).toContain(status);
  });
  expect(await dumpOf(a.pool)).toBe(before);
});

test("an instance carries out or refuses any body that is signed", async ({ line: { a, sent } }) => {
  const TICKET = "11111111-1111-4111-8111-111111111111";
  const [{ owner }] = (await a.pool.query("select owner from footlight.installation")).rows;
  // Each request finds the instance as its sample expects, so that it gets past the checks of owner and cursor.
  async function send(url, json) {
    await a.pool.query(
      `update footlight.cursors set ticket = '${TICKET}'; update footlight.installation set owner = '${JSON.stringify(owner)}'`,
    );
    return forward(a.url, signed(url, json));
  }
  const samples = sent.map(({ url, message }) => ({
    url,
    message: { ...message, ticket: TICKET, isFirst: true },
  }));
  expect(new Set(samples.map(({ url }) => url.split("/").at(-1)))).toEqual(
    new Set(["greet", "adopt", "compare", "piece", "file"]),
  );
  for (const { url, message } of samples) expect((await send(url, toJson(message))).status, url).toBe(200);

  const request = fc.oneof(
    ...samples.map(({ url, message }) => ({
      weight: url.endsWith("piece") ? 5 : 1,
      arbitrary: fc.tuple(
        fc.constant(url),
        fc.oneof({ weight: 6, arbitrary: mutatedJson(message).map(toJson) }, mutatedText([toJson(message)])),
      ),
    })),
  );
  const statuses = new Set();
  await forAll(request, 90, async ([url, json]) => {
    const { status, headers, body } = await send(url, json);
    const reply = status === 400 ? {} : await unwrap(SECRET, stampsIn(headers, ""), [body]);
    expect([200, 400, 409, 422], reply.message).toContain(status);
    expect(reply.message ?? "").not.toMatch(FAULT);
    statuses.add(status);
  });
  expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 422]));
});

test("the author takes or keeps any write from an instance, so that none holds up the next", async ({
  line,
  pool,
}) => {
  const { cluster, entry, member } = line;
  const account = await readAccount(cluster.root, member.id);
  const [before, after] = ["Hello", "Changed"].map((title) => ({ slug: "", data: { title } }));
  const at = "2027-03-14T09:30:00Z";
  const samples = [
    [entry, { kind: "entry", type: "remark", locale: null, modelVersion: {}, before, after }],
    [member.id, { kind: "account", before: account, after: { ...account, name: "Changed" } }],
    [member.id, { kind: "mail", recipient: account.email, subject: "Hello", body: { text: "a", html: "a" } }],
    [member.id, { kind: "event", at, event: "signed-in", actor: member.id, actorName: "Mia", title: "Mia" }],
    [entry, { kind: "misses", counts: [{ website: entry, path: "/a", count: 1 }] }],
  ];
  const acknowledged = [];
  const trip = {
    ...{ caller: cluster.root, instance: await cluster.status("a") },
    line: { call: async (_step, { ids }) => (acknowledged.push(...ids), {}) },
  };
  async function take([subject, given]) {
    const { headers, body } = signed("", toJson({ write: given }));
    const message = await unwrap(SECRET, stampsIn(headers, ""), [body]);
    if (!message) return;
    const id = randomUUID();
    await collect(trip, [{ id, subject, write: message.write }]);
    expect(acknowledged.at(-1)).toBe(id);
  }
  for (const sample of samples) await take(sample);
  expect(await cluster.clashes()).toEqual([]);
  await forAll(
    fc.oneof(...samples.map(([subject, write]) => fc.tuple(fc.constant(subject), mutatedJson(write)))),
    30,
    take,
  );
  expect((await cluster.clashes()).length).toBeGreaterThan(0);
  expect((await pool.query("select from footlight.users where area = 'admin'")).rowCount).toBe(0);
});
