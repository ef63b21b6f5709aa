import { expect } from "vitest";
import { ada, anonymous } from "../../test/authors";
import { test } from "../../test/database-test";
import { deskFor } from "../../test/desk";
import { noteBlock } from "../../test/model";
import { create } from "./create";
import { save } from "./save";

const revisionsOf = async (pool, id) =>
  (
    await pool.query(
      "select data->>'title' as title from footlight.revisions where entry_id = $1 order by id",
      [id],
    )
  ).rows.map(({ title }) => title);

test("an anonymous caller is refused before its input is looked at", async ({ author }) => {
  await expect(save({ ...author, actor: anonymous }, {})).rejects.toMatchObject({ code: "unauthenticated" });
});

test("a draft may be unfinished", async ({ desk, home }) => {
  const saved = await desk.edit(home, { title: "", sections: { main: [noteBlock("a", "")] } });
  expect(saved.title).toBe("Untitled");
});

test("of ten saves from one revision, one wins and nine are conflicts", async ({ author, desk, home }) => {
  const based = await desk.based(home);
  const results = await Promise.allSettled(
    Array.from({ length: 10 }, (_, index) => save(author, { ...based, data: { title: `Take ${index}` } })),
  );
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(9).fill("conflict"));
  expect((await desk.draft(home)).title).toBe(results.find(({ value }) => value).value.title);
});

test("a thousand autosaves leave the first, the published and the last revision", async ({
  desk,
  home,
  pool,
}) => {
  for (let count = 1; count <= 1000; count++) {
    await desk.edit(home, { title: `Take ${count}` }, { autosave: true });
    if (count === 400) await desk.publish(home);
  }
  expect(await revisionsOf(pool, home)).toEqual(["Home", "Take 400", "Take 1000"]);
});

test("an autosave spares another author's, and one from an earlier sitting", async ({
  author,
  desk,
  home,
  pool,
}) => {
  const grace = { ...author, actor: { ...ada, id: ada.id.replace(/a$/, "b") } };
  await desk.edit(home, { title: "Ada's" }, { autosave: true });
  await deskFor(grace).edit(home, { title: "Grace's" }, { autosave: true });
  await deskFor({ ...grace, now: new Date(Date.now() + 2 * 3600_000) }).edit(
    home,
    { title: "Later" },
    { autosave: true },
  );
  expect(await revisionsOf(pool, home)).toEqual(["Home", "Ada's", "Grace's", "Later"]);
});

test("saving the same content in another key order makes no revision", async ({ author, desk, home }) => {
  const based = await desk.based(home);
  const saved = await save(author, { ...based, data: { domains: ["*"], title: "Home" } });
  expect(saved.revision).toBe(based.baseRevision);
});

test("unknown fields, sections and components are kept", async ({ desk, home }) => {
  const data = {
    old: [1],
    sections: { gone: [{ id: "a", type: "marquee", fields: { speed: 3 }, extra: true }] },
  };
  await desk.edit(home, data);
  await desk.publish(home);
  expect((await desk.live(home)).data).toMatchObject(data);
});

test("a value of the wrong shape is refused, unless older code stored it", async ({ desk, home, pool }) => {
  await expect(desk.edit(home, { fields: { lead: 7 } })).rejects.toThrow(/^Lead: This field can't hold/);
  await pool.query(`update footlight.heads set data = data || '{"fields": {"lead": 7}}'`);
  expect((await desk.edit(home, { title: "New" })).data.fields).toEqual({ lead: 7 });
});

test("text that PostgreSQL refuses is cleaned, and the rest stays text", async ({ desk, home }) => {
  await desk.edit(home, { title: "a\0b\ud800 '; drop table x; <i>" });
  expect((await desk.draft(home)).title).toBe("ab\ufffd '; drop table x; <i>");
});

test("data that is malformed, too large, too deep or not JSON is refused by cause", async ({
  desk,
  home,
}) => {
  const deep = Array.from({ length: 300 }).reduce((inner) => [inner], []);
  await expect(desk.edit(home, { sections: { main: "text" } })).rejects.toThrow(/^sections\.main: /);
  await expect(desk.edit(home, { sections: { main: [noteBlock("a"), noteBlock("a")] } })).rejects.toThrow(
    "an id of its own",
  );
  await expect(desk.edit(home, { title: "x".repeat(5_000_001) })).rejects.toThrow(
    "5.1 MB, and an entry holds at most 5 MB",
  );
  await expect(desk.edit(home, { deep })).rejects.toThrow("nested too deeply");
  await expect(desk.edit(home, { when: new Date() })).rejects.toThrow("not JSON (Date)");
});

test("a sibling's slug is refused by name, in any case or Unicode form", async ({ desk, home }) => {
  const company = await desk.page(home, "Company");
  await desk.page(company, "Our team", {}, "équipe");
  const other = await desk.page(company, "Other");
  await expect(desk.edit(other, {}, { slug: "E\u0301QUIPE" })).rejects.toThrow(
    'The slug "équipe" is already used by "Our team" under Company.',
  );
});

test("reserved routes are refused directly under a website, and free below", async ({ desk, home }) => {
  const docs = await desk.page(home, "Docs");
  for (const slug of ["admin", "api", "_next", "shop"]) {
    await expect(desk.page(home, "X", {}, slug)).rejects.toThrow(
      `The slug "${slug}" is reserved for the route /${slug}.`,
    );
    expect((await desk.draft(await desk.page(docs, "X", {}, slug))).slug).toBe(slug);
  }
  await expect(desk.page(docs, "X", {}, "_error404")).rejects.toThrow("directly under a website");
  expect((await desk.draft(await desk.page(home, "Admin"))).slug).toBe("admin-2");
});

test("pages made at once with one title each get a slug and a place of their own", async ({
  author,
  home,
}) => {
  const make = () => create(author, { type: "page", parent: home, data: { title: "News" } });
  const pages = await Promise.all([make(), make(), make()]);
  expect(pages.map(({ slug }) => slug).sort()).toEqual(["news", "news-2", "news-3"]);
  expect(new Set(pages.map(({ sortKey }) => sortKey)).size).toBe(3);
});
