import { createHash } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { content, pageCache } from "footlight";
import { query } from "footlight/db";
import { expect, onTestFinished, vi } from "vitest";
import { databaseOn } from "#db/database";
import { createPool } from "#db/pool";
import { cookieName } from "#lib/users/session";
import { blocks, book, cachedSite, linkTo, loading } from "../../../test/cached-site";
import { test } from "../../../test/database-test";
import { servePages } from "../../../test/pages";

async function open(author, home, components = [], settings = {}) {
  const desk = cachedSite(author, components);
  const page = await desk.page(home, "Page", {
    sections: { main: blocks(...components.map(({ key }) => key)) },
  });
  await desk.publishAll(home);
  return { desk, page, ...(await servePages(desk.caller, settings)) };
}

/** A place where a render waits until the test lets it go on. */
function gate() {
  const waiting = [];
  return {
    isOpen: false,
    wait() {
      return this.isOpen || new Promise((resolve) => waiting.push(resolve));
    },
    reached: () => expect.poll(() => waiting.length).toBe(1),
    pass: () => waiting.shift()(),
  };
}

test("a page is sent in the encoding that the client takes, with a tag that gets a 304", async ({
  author,
  home,
}) => {
  const { desk, page, get, renders } = await open(author, home);
  const { body, headers } = await get("/page");
  expect(headers).toMatchObject({
    "cache-control": "public, max-age=0, must-revalidate",
    vary: expect.stringContaining("Accept-Encoding"),
  });
  for (const [offer, encoding, decode] of [
    ["gzip, deflate, br", "br", brotliDecompressSync],
    ["gzip, br;q=0", "gzip", gunzipSync],
    ["*", "br", brotliDecompressSync],
    ["deflate", undefined, Buffer.from],
  ]) {
    const reply = await get("/page", { "accept-encoding": offer });
    expect([reply.source, reply.headers["content-encoding"], String(decode(reply.bytes))]).toEqual([
      "hit",
      encoding,
      body,
    ]);
  }
  expect(await get("/page", {}, "HEAD")).toMatchObject({
    status: 200,
    body: "",
    headers: { "content-length": headers["content-length"] },
  });
  const known = { "if-none-match": `"other", ${headers.etag}` };
  expect(await get("/page", known)).toMatchObject({ status: 304, body: "", headers: { etag: headers.etag } });
  expect(renders).toEqual(["/page"]);
  await desk.edit(page, { title: "Changed" }, { slug: "page" }).then(() => desk.publish(page));
  expect((await get("/page", known)).status).toBe(200);
});

test("a sign-in or credentials bypass the cache, and a cached render gets no cookie", async ({
  author,
  home,
}) => {
  const { get, runtime } = await open(author, home);
  expect(await get("/page", { cookie: "theme=dark" })).toMatchObject({
    source: "miss",
    body: expect.not.stringContaining("dark"),
  });
  expect((await get("/page", { cookie: "theme=light" })).source).toBe("hit");
  for (const area of ["members", "admin"]) {
    const cookie = `a=b; ${cookieName(runtime, area)}=personal`;
    expect(await get("/page", { cookie })).toMatchObject({
      source: "bypass",
      body: expect.stringContaining("personal"),
      headers: { "cache-control": "private, no-store" },
    });
  }
  expect((await get("/page", { authorization: "Bearer x" })).source).toBe("bypass");
  expect(await get("/page")).toMatchObject({ source: "hit", body: expect.not.stringContaining("personal") });
});

test("requests that miss together wait for one render", async ({ author, home }) => {
  const slow = gate();
  const { get, renders } = await open(author, home, [loading("slow", () => slow.wait())]);
  const replies = Array.from({ length: 20 }, () => get("/page"));
  await slow.reached();
  await get("/");
  slow.pass();
  expect(new Set((await Promise.all(replies)).map(({ status, body }) => status + body)).size).toBe(1);
  expect(renders.sort()).toEqual(["/", "/page"]);
});

test("a render that a release overtakes is neither kept nor sent, and nobody gets a page older than their request", async ({
  author,
  home,
}) => {
  const slow = gate();
  const titleOfBook = async () => (await content.list(book)).items[0].title;
  const { desk, get, renders } = await open(author, home, [
    loading("twice", async () =>
      [await titleOfBook(), await slow.wait(), (await content.list(book, { limit: 5 })).items[0].title].join(
        "",
      ),
    ),
  ]);
  const id = await desk.add("book", { title: "1" });
  await desk.publish(id);
  const change = (title) => desk.edit(id, { title }).then(() => desk.publish(id));

  const early = get("/page");
  await slow.reached();
  await change("2");
  slow.pass();
  await slow.reached();
  await change("3");
  const late = get("/page");
  await get("/");
  slow.pass();
  expect((await early).body).toContain('"shows":"22"');
  expect((await early).headers["cache-control"]).toBe("private, no-store");
  await slow.reached();
  slow.pass();
  expect((await late).body).toContain('"shows":"33"');
  expect(await get("/page")).toMatchObject({ source: "hit", body: (await late).body });
  expect(renders.filter((path) => path === "/page")).toHaveLength(3);
});

test("renders that wait for another service hold up no others", async ({ author, home }) => {
  let [waiting, answer] = [0, undefined];
  const service = new Promise((resolve) => (answer = resolve));
  const { get, fresh } = await open(author, home, [loading("slow", () => (waiting++, service))]);
  const replies = Array.from({ length: 30 }, () => fresh("/page"));
  await expect.poll(() => waiting, { timeout: 20_000 }).toBe(30);
  expect((await get("/")).status).toBe(200);
  answer();
  await Promise.all(replies);
});

test("a page whose loader has caught a failed statement is not kept", async ({ author, home }) => {
  const read = () =>
    pageCache.keep({ tag: "lost" }, () => query`select from nowhere`).catch(() => "Not available");
  const { get } = await open(author, home, [loading("catches", read)]);
  await get("/page");
  expect(await get("/page")).toMatchObject({
    source: "miss",
    body: expect.stringContaining("Not available"),
    headers: { "cache-control": "private, no-store" },
  });
});

test("a long query counts towards the limit, also where it is no part of the key", async ({
  author,
  home,
}) => {
  const { get, store } = await open(author, home);
  await get(`/missing?x=${"a".repeat(10_000)}`);
  expect(store.bytes).toBeGreaterThan(10_000);
});

test("a query matters only as far as the page reads it, or a redirect starts from it", async ({
  author,
  home,
}) => {
  const { desk, get } = await open(author, home, [loading("asks", (_own, page) => page.param("q"))]);
  await desk.publish(await desk.add("redirect", { from: "/page?p=7", to: { entry: home } }));
  const seen = async (query) =>
    ((reply) => `${reply.status} ${reply.source} ${reply.body.match(/"shows":"?(\w+)/)?.[1]}`)(
      await get(`/page?${query}`),
    );
  expect(await seen("utm=1")).toBe("200 miss null");
  expect(await seen("fbclid=2&utm=3")).toBe("200 hit null");
  expect([await seen("q=a"), await seen("q=a"), await seen("%71=b")]).toEqual([
    "200 miss a",
    "200 hit a",
    "200 miss b",
  ]);
  expect([await seen("p=7"), await seen("p=8")]).toEqual(["301 miss undefined", "200 miss null"]);
});

test("junk queries, hosts, ports, spellings and missing pages stay under the limit, and push out no real page", async ({
  author,
  home,
}) => {
  const noise = (seed) =>
    Array.from({ length: 60 }, (_, index) =>
      createHash("sha256")
        .update(seed + index)
        .digest("hex"),
    ).join();
  const { desk, get, store } = await open(
    author,
    home,
    [loading("asks", (_own, page) => noise(String(page.param("q"))))],
    { pageCacheBytes: 120_000 },
  );
  const real = ["/", "/page"];
  for (const slug of ["a", "b", "c"])
    real.push(`/${(await desk.publish(await desk.page(home, slug)), slug)}`);
  for (const path of real) await get(path);
  for (let index = 1; index <= 15; index++) {
    const spelling = [..."page"]
      .map((letter, place) => (index & (1 << place) ? `%${letter.charCodeAt(0).toString(16)}` : letter))
      .join("");
    await Promise.all([
      get(`/page?q=${index}`),
      get("/page", { host: `junk-${index}.test` }),
      get("/page", { host: `own.test:${index}` }),
      get(`/${spelling}`),
      get(`/missing-${index}`),
    ]);
    expect(store.bytes).toBeLessThanOrEqual(120_000);
  }
  expect(store.bytes).toBeGreaterThan(100_000);
  for (const path of real) expect((await get(path)).source, path).toBe("hit");
  expect((await get("/page?q=1")).source).toBe("miss");
});

/** A way to the database on loopback that can be cut, and that lists the statements which pass. */
async function tap({ caller }, url) {
  const [target, sockets, statements] = [new URL(url), new Set(), []];
  const server = createServer((near) => {
    const far = connect(Number(target.port || 5432), target.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      sockets.add(from.on("error", () => to.destroy()).pipe(to));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const pool = createPool(
    Object.assign(new URL(url), { host: `127.0.0.1:${server.address().port}` }).href,
    () => undefined,
  );
  pool.on("connect", (client) => {
    const query = client.query.bind(client);
    client.query = (config, ...rest) => (statements.push(config.text ?? config), query(config, ...rest));
  });
  const cut = () => void (server.close(), sockets.forEach((socket) => socket.destroy()));
  onTestFinished(() => pool.end().then(cut));
  return { statements, cut, ...(await servePages({ ...caller, pool, db: databaseOn(pool) })) };
}

test("cached pages are served while the database is down, also past their time, and a failure is not kept", async ({
  author,
  home,
  database,
}) => {
  const { desk } = await open(author, home, [loading("timed", () => pageCache.keep({ seconds: 60 }))]);
  const { get, cut } = await tap(desk, database.url);
  const before = [await get("/"), await get("/page"), await get("/missing")];
  cut();
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 61_000 });
  onTestFinished(() => vi.useRealTimers());
  for (const [index, path] of ["/", "/page", "/missing"].entries()) {
    expect(await get(path)).toMatchObject({
      source: "hit",
      status: before[index].status,
      body: before[index].body,
    });
  }
  expect((await get("/never-seen")).status).toBe(503);
});

test("an uncached page takes three statements at any depth and with any number of components, and an entry's page four", async ({
  author,
  home,
  database,
}) => {
  const desk = cachedSite(author);
  const books = [];
  for (const title of ["First", "Second"])
    books.push(await desk.add("book", { title, writer: await desk.add("writer", { title }) }));
  const pages = [home];
  for (let depth = 1; depth <= 12; depth++) {
    const links = Array.from({ length: depth === 12 ? 198 : 1 }, (_, index) =>
      linkTo([...books, ...pages][index % (depth + 2)]),
    );
    pages.push(await desk.page(pages.at(-1), "p", { sections: { main: blocks("menu", "books", ...links) } }));
  }
  await desk.page(home, "Template", { layout: "book" });
  await desk.publishAll(home, ...books);
  const { get, statements } = await tap(desk, database.url);
  // The first pages also read what all share: the menu, the list and the templates.
  for (const path of ["/p/p", "/first"]) await get(path);
  const count = async (path) => {
    statements.length = 0;
    expect(await get(path)).toMatchObject({ status: 200, source: "miss" });
    return statements.length;
  };
  expect([await count("/p"), await count("/p".repeat(12)), await count("/second")]).toEqual([3, 3, 4]);
});
