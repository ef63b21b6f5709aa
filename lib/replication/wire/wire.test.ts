import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { expect, onTestFinished, vi } from "vitest";
import { dumpOf } from "../../../test/copies";
import { forward, startProxy } from "../../../test/faults/proxy";
import { secretOf, soon, test } from "../../../test/stages";
import { readReplication } from "../status";
import { stampsIn, unwrap, wrap } from "./envelope";
import { MAX_BODY_BYTES } from "./protocol";

/** Sends the author's requests through a proxy. */
async function through(cluster, handle, options = {}) {
  const proxy = await startProxy(cluster.a.url, handle);
  onTestFinished(proxy.stop);
  await cluster.restart({ urls: { a: proxy.url }, ...options });
}

/** The same message, signed anew. */
async function resigned(sent, { secret = secretOf("a"), protocol, line = `POST ${sent.url}`, ...cover }) {
  const stamps = stampsIn(sent.headers, line);
  const message = await unwrap(secretOf("a"), stamps, [sent.body]);
  return { ...sent, ...wrap(secret, { ...stamps, ...cover }, message, protocol) };
}

test("a request with a wrong secret, or that is altered, old, replayed or too large, is refused and changes nothing", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a"] });
  const { a, desk } = cluster;
  await cluster.level();
  let held;
  await through(cluster, (sent, pass) => (sent.step === "piece" ? void (held = sent) : pass()));
  await desk.publish(await desk.website("Secret title"));
  await soon(() => held).toBeDefined();
  await cluster.stop();
  expect(held.body.toString("latin1")).not.toContain("Secret title");

  const before = await dumpOf(a.pool);
  const withHeader = (name, value) => ({
    ...held,
    headers: { ...held.headers, [`footlight-${name}`]: value },
  });
  const refused = [
    [await resigned(held, { secret: secretOf("b") }), 401],
    [{ ...held, body: Buffer.from(held.body.map((byte, index) => (index === 40 ? ~byte : byte))) }, 400],
    [{ ...held, url: `${held.url}?stage=preview` }, 401],
    [{ ...held, url: held.url.replace("piece", "adopt") }, 401],
    [{ ...held, method: "PUT" }, 401],
    [withHeader("nonce", randomUUID()), 401],
    [withHeader("time", String(Date.now() + 1)), 401],
    [withHeader("signature", ""), 401],
    [await resigned(held, { time: String(Date.now() - 6 * 60_000) }), 401],
    [await resigned(held, { protocol: "2", nonce: randomUUID() }), 422],
  ];
  for (const [sent, status] of refused) expect((await forward(a.url, sent)).status).toBe(status);
  const large = request(a.url + held.url, {
    method: "POST",
    headers: { ...held.headers, "content-length": MAX_BODY_BYTES + 1 },
  });
  large.on("error", () => undefined).flushHeaders();
  expect((await once(large, "response"))[0].statusCode).toBe(413);
  expect(await dumpOf(a.pool)).toBe(before);

  expect((await forward(a.url, held)).status).toBe(200);
  expect(await a.titles("website")).toEqual(["Secret title"]);
  const after = await dumpOf(a.pool);
  expect((await forward(a.url, held)).status).toBe(401);
  expect((await forward(a.url, await resigned(held, { nonce: randomUUID() }))).status).toBe(409);
  expect(await dumpOf(a.pool)).toBe(after);
});

test("the author believes no reply that is unsigned, altered or meant for another request", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a"] }, { isStarted: false });
  let first;
  const forgeries = [
    [async () => ({ status: 200, headers: {}, body: "{}" }), "is not signed"],
    [
      async (pass) => pass().then((reply) => ({ ...reply, body: Buffer.from(reply.body).fill(0, 30, 34) })),
      "can't be understood",
    ],
    [async (pass) => (first ??= await pass()), "is not signed"],
  ];
  for (const [forge, words] of forgeries) {
    await through(cluster, (_sent, pass) => forge(pass));
    await soon(() => cluster.status("a")).toMatchObject({
      health: "down",
      error: expect.stringContaining(words),
    });
  }
  expect(await cluster.a.count("cursors")).toBe(0);
});

test("a secret is rotated without a gap, a wrong one is named, and none is logged, stored or shown", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a"] });
  const { a, desk } = cluster;
  const next = "the next secret of the instance, as long";
  const home = await desk.website();
  const publishAs = (title) =>
    desk
      .edit(home, { title })
      .then(() => desk.publish(home))
      .then(() => cluster.level());
  await publishAs("First");
  const sessions = a.caller.secret;
  await cluster.restart({ secrets: { a: next } });
  await soon(() => cluster.status("a")).toMatchObject({
    health: "down",
    error: expect.stringContaining("It refuses the secret."),
  });

  a.secrets.unshift(next);
  await cluster.restart();
  await publishAs("With the previous");
  await cluster.restart({ secrets: { a: next } });
  a.secrets.pop();
  await publishAs("With the next");
  expect([await a.titles("website"), a.caller.secret]).toEqual([["With the next"], sessions]);
  const everything = [
    cluster.caller.logged,
    a.caller.logged,
    await dumpOf(pool),
    await dumpOf(a.pool),
    await readReplication(cluster.caller, {}),
    cluster.caller.topology,
  ];
  for (const secret of [next, secretOf("a"), sessions])
    expect(JSON.stringify(everything)).not.toContain(secret);
});

test("an instance whose clock is an hour ahead is reached all the same", async ({ stages }) => {
  const cluster = await stages({ live: ["a"] }, { isStarted: false });
  const HOUR = 3_600_000;
  await through(cluster, async (sent, pass) => {
    const reply = await pass(
      await resigned(sent, { time: String(Number(sent.headers["footlight-time"]) - HOUR) }),
    );
    const stamps = stampsIn(reply.headers, String(reply.status));
    const message = await unwrap(secretOf("a"), stamps, [reply.body]);
    return {
      ...reply,
      ...wrap(secretOf("a"), stamps, message.now ? { ...message, now: message.now + HOUR } : message),
    };
  });
  await cluster.level();
  expect(await cluster.status("a")).toMatchObject({ error: null });
});

test("another version of the protocol holds everything, and says which side to upgrade", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a"] }, { isStarted: false });
  await through(cluster, async ({ headers }) => ({
    status: 422,
    ...wrap(secretOf("a"), stampsIn(headers, "422"), {}, "2"),
  }));
  await soon(() => cluster.status("a")).toMatchObject({
    health: "held",
    error: "It runs another version of Footlight. Upgrade the author.",
  });
});

test("the system's proxy is bypassed unless it is asked for", async ({ stages }) => {
  const tunnels = [];
  const cluster = await stages({ live: ["a"] }, { isStarted: false });
  const proxy = createServer().on("connect", ({ url }, socket) => {
    tunnels.push(url);
    const onward = connect(new URL(cluster.a.url).port, "127.0.0.1", () =>
      socket.write("HTTP/1.1 200 OK\r\n\r\n"),
    );
    socket
      .on("error", () => undefined)
      .pipe(onward.on("error", () => undefined))
      .pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void (proxy.close(), vi.unstubAllEnvs()));
  vi.stubEnv("http_proxy", `http://127.0.0.1:${proxy.address().port}`).stubEnv("no_proxy", "");
  await cluster.restart();
  await cluster.level();
  expect(tunnels).toEqual([]);
  await cluster.restart({ usesProxy: true });
  await cluster.desk.publish(await cluster.desk.website());
  await cluster.level();
  expect(tunnels).toContain(new URL(cluster.a.url).host);
});

test("no more transfers run at once than the setting allows", async ({ stages }) => {
  const cluster = await stages({ live: ["a", "b"] }, { isStarted: false });
  let [running, most] = [0, 0];
  const slowly = async ({ step }, pass) => {
    if (step !== "piece") return pass();
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 60));
    return pass().finally(() => running--);
  };
  const [a, b] = await Promise.all(["a", "b"].map((key) => startProxy(cluster[key].url, slowly)));
  onTestFinished(() => [a, b].forEach((proxy) => proxy.stop()));
  await cluster.restart({ urls: { a: a.url, b: b.url }, concurrency: 1 });
  await cluster.level();
  expect(most).toBe(1);
});

test("an instance has no admin, however the path is spelled", async ({ stages }) => {
  const { a, level } = await stages({ live: ["a"] });
  await level();
  const paths = [
    "/admin",
    "/admin/",
    "/admin/sign-in",
    "/%61dmin/setup",
    "/admin.rsc",
    "/admin/preview/x",
    "/api/auth/admin/signin/x",
    "/administration",
  ];
  expect(await Promise.all(paths.map(async (path) => (await fetch(a.url + path)).status))).toEqual([
    ...Array(7).fill(404),
    200,
  ]);
});
