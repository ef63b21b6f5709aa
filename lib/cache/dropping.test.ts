import { content, pageCache, transaction } from "footlight";
import { db, query } from "footlight/db";
import { expect, onTestFinished, vi } from "vitest";
import { createPool } from "#db/pool";
import { databaseOn } from "#db/database";
import { changes } from "#db/schema/cache";
import { saveRole } from "#lib/access/edit-roles";
import { restrict } from "#lib/access/restrict";
import { purge } from "#lib/content/purge";
import { runJobs } from "#lib/jobs/runner";
import { publishDuePlans } from "#lib/plans/carry-out";
import { scheduleEntry } from "#lib/plans/schedule";
import { translate } from "#lib/translations/translate";
import { blocks, cachedSite, linkTo, loading } from "../../test/cached-site";
import { servePages } from "../../test/pages";
import { soon, test } from "../../test/stages";

const footer = (text) => ({ footer: [{ id: "f", type: "note", fields: { text } }] });

async function open(desk, home) {
  const page = (parent, title, main = [], more = {}) =>
    desk.page(parent, title, { sections: { main: blocks(...main), ...more } });
  await desk.edit(home, { sections: footer("Inherited") });
  const about = await page(home, "About");
  const ids = {
    about,
    team: await page(about, "Team"),
    own: await page(about, "Own", [], footer("Own")),
    books: await page(home, "Books", ["books"]),
    emma: await desk.add("book", { title: "Emma" }),
    writer: await desk.add("writer", { title: "Austen" }),
  };
  await desk.page(ids.books, "Template", { layout: "book" });
  await page(home, "Menu", ["menu"]);
  await page(home, "Link", [linkTo(ids.team)]);
  await desk.publishAll(home, ids.emma, ids.writer);
  return ids;
}

const PATHS = [
  "/",
  "/about",
  "/about/team",
  "/about/own",
  "/books",
  "/books/emma",
  "/menu",
  "/link",
  "/new",
  "/other",
];

/** The pages that are rendered again after a change. */
async function droppedBy({ get }, change) {
  for (const path of PATHS) await get(path);
  await change();
  const dropped = [];
  for (const path of PATHS) if ((await get(path)).source !== "hit") dropped.push(path);
  return dropped;
}

test("a release drops only the pages that read what it changed", async ({ author, home }) => {
  const desk = cachedSite(author);
  const { about, team, emma } = await open(desk, home);
  const server = await servePages(desk.caller);
  const after = (id, data, options) =>
    droppedBy(server, () => desk.edit(id, data, options).then(() => desk.publish(id)));

  expect(
    await droppedBy(server, () =>
      desk.edit(about, { title: "Only a draft" }).then(() => desk.edit(about, { title: "About" })),
    ),
  ).toEqual([]);
  expect(await after(about, { seoTitle: "Its own" })).toEqual(["/about"]);
  expect(await after(home, { seoTitle: "Its own" })).toEqual(["/"]);
  expect(await after(team, { description: "In the menu" })).toEqual(["/about/team", "/menu"]);
  expect(await after(emma, { blurb: "In the list" })).toEqual(["/books", "/books/emma"]);
  expect(await after(about, { sections: footer("Nearer") })).toEqual(["/about", "/about/team"]);
  expect(await after(home, { sections: footer("Changed") })).toEqual([
    "/",
    "/books",
    "/books/emma",
    "/menu",
    "/link",
  ]);
  expect(await droppedBy(server, async () => desk.publish(await desk.page(home, "New")))).toEqual([
    "/menu",
    "/new",
  ]);
  expect(await after(about, {}, { slug: "us" })).toEqual([
    "/about",
    "/about/team",
    "/about/own",
    "/menu",
    "/link",
  ]);
  expect((await server.get("/link")).body).toContain('"href":"/us/team"');
});

test("a new access rule drops the pages that it closes and those that name them, and a role drops all", async ({
  author,
  home,
}) => {
  const desk = cachedSite(author);
  const { about } = await open(desk, home);
  const server = await servePages(desk.caller);
  expect(await droppedBy(server, () => restrict(desk.caller, { id: about, visitors: ["members"] }))).toEqual([
    "/about",
    "/about/team",
    "/about/own",
    "/menu",
    "/link",
  ]);
  expect((await server.get("/about/team")).status).toBe(401);
  expect((await server.get("/link")).body).not.toContain("team");
  const role = {
    id: "visitors:anonymous",
    name: "Anonymous",
    grants: ["page:read", "website:read"],
    requiresTwoFactor: false,
  };
  expect(await droppedBy(server, () => saveRole(desk.caller, role))).toEqual(PATHS);
  expect((await server.get("/books")).body).not.toContain("Emma");
});

test("a rule that a purge hands down to a translation drops the pages that it now covers", async ({
  author,
  home,
}) => {
  const desk = cachedSite(author);
  const { own } = await open(desk, home);
  const german = (await translate(desk.caller, { id: home, locale: "de" })).id;
  const closed = await desk.page(german, "Closed");
  await translate(desk.caller, { id: (await desk.draft(own)).parent, locale: "de" });
  const { id } = await translate(desk.caller, { id: own, locale: "de" });
  await restrict(desk.caller, { id: closed, visitors: ["members"] });
  await desk.move(id, closed);
  for (const gone of [id, closed]) await desk.remove(gone);
  const server = await servePages(desk.caller);
  expect(await droppedBy(server, () => purge(desk.caller, { id: closed }))).toEqual(["/about/own", "/menu"]);
  expect((await server.get("/about/own")).status).toBe((await server.fresh("/about/own")).status);
});

test("a scheduled release drops its pages when it is carried out, and one that is rolled back drops none", async ({
  author,
  home,
  pool,
}) => {
  const desk = cachedSite(author);
  const { team } = await open(desk, home);
  const server = await servePages(desk.caller);
  await desk.edit(team, { seoTitle: "Later" });
  const failing = () =>
    desk
      .asCode(() => transaction(() => content.publish(team).then(() => Promise.reject(new Error("No")))))
      .catch(String);
  expect(await droppedBy(server, failing)).toEqual([]);
  const [at, system] = [
    new Date(Date.now() + 60_000),
    { ...desk.caller, actor: { ...author.actor, kind: "system" } },
  ];
  expect(await droppedBy(server, () => scheduleEntry(system, { id: team, at }))).toEqual([]);
  expect(
    await droppedBy(server, () =>
      pool
        .query("update footlight.plans set run_at = now() - interval '1 second'")
        .then(() => publishDuePlans(system)),
    ),
  ).toEqual(["/about/team"]);
});

test("an instance drops the pages that a replicated release or access rule concerns", async ({
  author,
  home,
  stages,
}) => {
  const { model } = cachedSite(author).caller;
  const { desk, a, level } = await stages({ live: ["a"] }, { model });
  const { team, emma } = await open(desk, home);
  await level();
  const server = await servePages(a.caller);
  const after = (change) => droppedBy(server, () => change().then(() => level()));
  expect(
    await after(() => desk.edit(team, { title: "Crew" }, { slug: "team" }).then(() => desk.publish(team))),
  ).toEqual(["/about/team", "/menu", "/link"]);
  expect(await after(() => restrict(desk.caller, { id: emma, visitors: ["members"] }))).toEqual([
    "/books",
    "/books/emma",
  ]);
  expect((await server.get("/books/emma")).status).toBe(401);
});

/** A server as another process would be: with a pool of its own. */
function serveApart({ caller }, url) {
  const pool = createPool(`${url}?application_name=apart`, () => undefined);
  onTestFinished(() => pool.end());
  return servePages({ ...caller, pool, db: databaseOn(pool) });
}

test("another process follows, also over what it missed while its connections were cut", async ({
  author,
  home,
  database,
  pool,
}) => {
  const desk = cachedSite(author);
  const { team } = await open(desk, home);
  const server = await serveApart(desk, database.url);
  const change = async (seoTitle) => {
    await desk.edit(team, { seoTitle }).then(() => desk.publish(team));
    await soon(async () => (await server.get("/about/team")).body).toContain(seoTitle);
  };
  const cut = async () =>
    expect(
      (
        await pool.query(
          "select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'apart'",
        )
      ).rowCount,
    ).toBeGreaterThan(0);
  expect(await droppedBy(server, () => change("Heard"))).toEqual([]);
  expect(await droppedBy(server, () => cut().then(() => change("Missed")))).toEqual([]);

  // Without the place that it had in the log, it can't know what it has missed.
  const forget = () => pool.query("delete from footlight.changes");
  expect(await droppedBy(server, () => forget().then(() => change("Unknown")))).toEqual(
    PATHS.filter((path) => path !== "/about/team"),
  );
});

test("a site's own statement keeps its page out of the cache, unless the site says how long it holds", async ({
  author,
  home,
  pool,
}) => {
  await pool.query("create table prices as select 10 as price");
  const read = async () => (await query`select price from prices`)[0].price;
  const desk = cachedSite(author, [
    loading("unsaid", read),
    loading("tagged", () => pageCache.keep({ tag: "prices" }, read)),
    loading("lazy", () =>
      pageCache.keep({ tag: "log" }, () => db().select({ id: changes.id }).from(changes).limit(0)),
    ),
    loading("timed", () => (pageCache.keep({ seconds: 60 }), Date.now())),
    loading("skipped", () => pageCache.skip()),
  ]);
  const types = ["unsaid", "tagged", "lazy", "timed", "skipped"];
  for (const type of types) await desk.page(home, type, { sections: { main: blocks(type) } });
  await desk.publishAll(home);
  const { get, renders } = await servePages(desk.caller);
  const sources = async () =>
    (await Promise.all(types.map((type) => get(`/${type}`)))).map(({ source }) => source);

  expect(await sources()).toEqual(["bypass", "miss", "miss", "miss", "bypass"]);
  expect(await sources()).toEqual(["bypass", "hit", "hit", "hit", "bypass"]);
  expect(renders).toHaveLength(7);
  await desk.asCode(() =>
    transaction(() => query`update prices set price = 12`.then(() => pageCache.drop("prices"))),
  );
  expect(await sources()).toEqual(["bypass", "miss", "hit", "hit", "bypass"]);
  for (const path of ["/unsaid", "/tagged"]) expect((await get(path)).body).toContain('"shows":12');

  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 61_000 });
  onTestFinished(() => vi.useRealTimers());
  expect(await sources()).toEqual(["bypass", "hit", "hit", "miss", "bypass"]);
  expect(() => pageCache.keep({})).toThrow("needs a number as seconds, a date as until, or a tag");
  await expect(desk.asCode(() => pageCache.drop("a\0b"))).rejects.toThrow("A tag must be a line");
});

test("the purge hook gets the surrogate keys of the pages that a release concerns, and of no others", async ({
  author,
  home,
  pool,
}) => {
  const purged = [];
  const { team } = await open(cachedSite(author), home);
  const desk = cachedSite(author, [], { purge: (keys) => purged.push(keys) });
  const { get } = await servePages(desk.caller, { cdnSeconds: 600 });
  const pages = await Promise.all(PATHS.map((path) => get(path)));
  expect(pages[0].headers["cache-control"]).toBe("public, max-age=0, s-maxage=600");
  expect(pages[0].headers["cache-tag"].split(",")).toEqual(pages[0].headers["surrogate-key"].split(" "));
  onTestFinished(await runJobs(pool, desk.caller));
  const hitBy = (keys) =>
    PATHS.filter((_path, index) =>
      pages[index].headers["surrogate-key"].split(" ").some((key) => keys.includes(key)),
    );

  await desk.edit(team, { title: "Crew" }, { slug: "team" }).then(() => desk.publish(team));
  await soon(() => purged.map(hitBy)).toEqual([["/about/team", "/menu", "/link"]]);
  await desk.asCode(() => pageCache.drop());
  await soon(() => purged.map(hitBy)[1]).toEqual(PATHS);
});
