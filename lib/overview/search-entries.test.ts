import { defineComponent, defineDetailLayout, defineEntity, field, richTextFromHtml } from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { alignSearch } from "#lib/search/reindex";
import { ben } from "../../test/authors";
import { test as base } from "../../test/database-test";
import { article, deskWith, note, noteBlock, view } from "../../test/model";
import { searchEntries } from "./search-entries";

const book = defineEntity("book", { slug: { unique: true }, fields: { title: field.text() } });
const story = defineComponent("story", { label: "Story", fields: { body: field.richText() }, view });
const shelf = defineDetailLayout("book", {
  label: "Book",
  entity: book,
  sections: { own: { perEntry: true } },
  view,
});

const test = base.extend({
  desk: ({ author }, provide) =>
    provide(deskWith(author, { entities: [book], components: [note, story], layouts: [article, shelf] })),
  find: ({ desk }, provide) =>
    provide(async (text, caller = {}) =>
      (await searchEntries({ ...desk.caller, ...caller }, { text })).map(({ title }) => title),
    ),
});

const holding = (text) => ({ sections: { main: [noteBlock("n", text)] } });

test("a page is found by its address, however that is written", async ({ desk, home, find }) => {
  const visit = await desk.page(home, "Visit");
  const id = await desk.page(visit, "Getting in", {}, "für-alle");
  for (const text of [
    "/visit/für-alle",
    "visit/für-alle/",
    "https://any.test/Visit/f%C3%BCr-alle?utm_source=mail#top",
    `https://any.test/visit/für-alle?long=${"x".repeat(300)}`,
    "any.test:3000/visit/für-alle",
    "/für-a",
    `https://any.test/admin/pages/${id}?tab=seo`,
  ]) {
    expect(await find(text), text).toEqual(["Getting in"]);
  }
  const root = { origin: "https://any.test", basePath: "/cms" };
  expect(await find("https://any.test/cms/visit", { root })).toEqual(["Visit"]);
  expect(await find("https://any.test/cms", { root })).toEqual(["Home"]);
  for (const text of ["/nothing", "/%E0%A4", "/%00", "https://", "http://[/"])
    expect(await find(text), text).toEqual([]);
});

test("the host and the language prefix choose the website, and a path is tried on all", async ({
  desk,
  home,
  find,
}) => {
  await desk.page(home, "English", {}, "team");
  await desk.page(await desk.website("Start", { prefix: "de" }), "Deutsch", {}, "team");
  await desk.page(await desk.website("Youth", { domains: ["youth.test"] }), "Young", {}, "team");
  expect(await find("https://any.test/de/team")).toEqual(["Deutsch"]);
  expect(await find("https://youth.test/team")).toEqual(["Young"]);
  expect(await find("youth.test")).toEqual(["Youth"]);
  expect((await find("/team")).sort()).toEqual(["Deutsch", "English", "Young"]);
});

test("an entry is found by its draft's address, its published one and a former one", async ({
  desk,
  home,
  find,
}) => {
  const books = await desk.page(home, "Books", {}, "first");
  await desk.page(books, "Template", { layout: "book" });
  const emma = await desk.add("book", { title: "Emma" });
  await desk.publishAll(home, emma);
  await desk.edit(books, {}, { slug: "second" });
  await desk.publish(books);
  await desk.edit(books, {}, { slug: "third" });
  for (const slug of ["first", "second", "third"]) {
    expect([await find(`/${slug}`), await find(`/${slug}/emma`)]).toEqual([["Books"], ["Emma"]]);
  }
});

test("a title with a slash is still found as a title", async ({ desk, home, find }) => {
  await desk.page(home, "AC/DC tribute");
  expect(await find("ac/dc")).toEqual(["AC/DC tribute"]);
});

test("the text of components is found after titles, with its place", async ({ desk, home, find }) => {
  const body = richTextFromHtml("<p>The old <b>Crème</b>rie on the quay is shut.</p>");
  await desk.page(home, "Quay");
  await desk.page(home, "Food", {
    sections: { main: [noteBlock("n", "Menu"), { id: "s", type: "story", fields: { body } }] },
  });
  await desk.page(home, "Tokyo", { fields: { lead: "東京都の劇場" } });
  await desk.add("book", { title: "Emma", sections: { own: [noteBlock("n", "O'Brien & Highbury")] } });
  expect(await find("quay")).toEqual(["Quay", "Food"]);
  expect([
    await find("food cremer"),
    await find("劇場"),
    await find("o'brien & high"),
    await find("paragraph"),
  ]).toEqual([["Food"], ["Tokyo"], ["Emma"], []]);
  expect(await searchEntries(desk.caller, { text: "shut" })).toMatchObject([
    {
      inComponent: {
        path: ["sections", "main", "s", "fields", "body"],
        excerpt: "…Crèmerie on the quay is shut.",
      },
    },
  ]);
});

test("the text of components follows edits and deletions", async ({ desk, home, find }) => {
  const page = await desk.page(home, "Page", holding("Walrus"));
  await desk.edit(page, holding("Narwhal"));
  expect([await find("walrus"), await find("narwhal")]).toEqual([[], ["Page"]]);
  await desk.remove(page);
  expect(await find("narwhal")).toEqual([]);
});

test("drafts that an earlier version stored are indexed at start-up", async ({ desk, home, pool, find }) => {
  await desk.page(home, "Page", holding("Walrus"));
  await pool.query("delete from footlight.draft_words; delete from footlight.search_states");
  await alignSearch(desk.caller);
  expect(await find("walrus")).toEqual(["Page"]);
});

test("neither an address nor a text finds what the author may not read", async ({ desk, home, find }) => {
  const secret = await desk.page(home, "Secret", holding("Walrus"));
  await desk.page(home, "Open", holding("Walrus"));
  await desk.add("book", { title: "Emma", sections: { own: [noteBlock("n", "Walrus")] } });
  await restrict(desk.caller, { id: secret, readers: [] });
  const actor = { ...ben, roles: ["admin:writer"], grants: ["page:read", "website:read"] };
  expect(await find("walrus", { actor })).toEqual(["Open"]);
  expect([await find("/secret", { actor }), await find(`/admin/pages/${secret}`, { actor })]).toEqual([
    [],
    [],
  ]);
  expect(await find("/secret")).toEqual(["Secret"]);
});

test("a higher limit continues the same list", async ({ desk, home }) => {
  for (const title of ["Walrus 1", "Walrus 2", "Third", "Fourth"])
    await desk.page(home, title, holding("Walrus"));
  const upTo = async (limit) =>
    (await searchEntries(desk.caller, { text: "walrus", limit })).map(({ title }) => title);
  expect(await upTo(3)).toEqual(["Walrus 2", "Walrus 1", "Fourth"]);
  expect(await upTo(9)).toEqual(["Walrus 2", "Walrus 1", "Fourth", "Third"]);
});
