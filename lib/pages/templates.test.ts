import { content, defineDetailLayout, defineEntity, field } from "footlight";
import { expect, vi } from "vitest";
import { unpublish } from "#lib/publishing/unpublish";
import { test } from "../../test/database-test";
import { article, deskWith, noteBlock, view } from "../../test/model";
import { composePage } from "./compose";
import { visit } from "./visit";

const genre = defineEntity("genre", { slug: { unique: true }, fields: { title: field.text() } });
const book = defineEntity("book", {
  slug: { typed: true, unique: true },
  fields: { title: field.text(), genre: field.reference(genre) },
});

/** A published library at /books, with the book "Emma". */
async function library(author, home, options = {}) {
  const sections = { shared: {}, own: { perEntry: true } };
  const layout = defineDetailLayout("book", { label: "Book", entity: book, sections, view, ...options });
  const desk = deskWith(author, { entities: [book, genre], layouts: [article, layout] });
  const shelf = await desk.page(home, "Books");
  const template = await desk.page(shelf, "Template", {
    layout: "book",
    sections: { shared: [noteBlock("All")] },
  });
  const novels = await desk.add("genre", { title: "Novels" });
  const emma = await desk.add("book", {
    title: "Emma",
    genre: novels,
    sections: { own: [noteBlock("Own")] },
  });
  await desk.publish(home, shelf, template, novels, emma);
  const scope = { ...desk.caller, stage: "live", website: home };
  const find = (path) => visit(scope, new URL(path, "https://any.test"));
  return {
    ...{ desk, shelf, template, novels, emma },
    compose: async (path) => composePage({ ...scope, ...(await find(path)) }),
    async get(path) {
      const { status, location, entry, lineage } = await find(path);
      return `${status} ${location ?? (entry?.head ?? lineage.at(-1))?.title ?? ""}`.trim();
    },
    async change(id, data, slug?) {
      await desk.edit(id, data, { slug });
      await desk.publish(id);
    },
  };
}

test("a template serves its published entries, and has no address of its own", async ({ author, home }) => {
  const { desk, get, emma } = await library(author, home);
  await desk.add("book", { title: "Draft" });
  expect(await get("/books/emma")).toBe("200 Emma");
  for (const path of ["draft", "template", "emma/more", "novels"])
    expect(await get(`/books/${path}`)).toBe("404");
  await unpublish(desk.caller, { ids: [emma] });
  expect(await get("/books/emma")).toBe("404");
});

test("an outdated slug redirects once, also after the parent has moved", async ({ author, home }) => {
  const { get, change, emma, shelf } = await library(author, home);
  await change(emma, {}, "emma-1815");
  await change(shelf, {}, "library");
  expect(await get("/books/emma?from=mail")).toBe("301 /library/emma-1815?from=mail");
  await change(emma, {}, "emma");
  expect([await get("/library/emma"), await get("/library/emma-1815")]).toEqual([
    "200 Emma",
    "301 /library/emma",
  ]);
});

test("a page at the same address comes first", async ({ author, home }) => {
  const { desk, get, shelf } = await library(author, home);
  await desk.publish(await desk.page(shelf, "A page", {}, "emma"));
  expect(await get("/books/emma")).toBe("200 A page");
});

test("with {id}/{slug}, the id decides and any other slug redirects", async ({ author, home }) => {
  const { get, emma, novels } = await library(author, home, { route: "{id}/{slug}" });
  expect(await get(`/books/${emma}/emma`)).toBe("200 Emma");
  for (const rest of ["", "/old"]) expect(await get(`/books/${emma}${rest}`)).toBe(`301 /books/${emma}/emma`);
  for (const id of [novels, "1"]) expect(await get(`/books/${id}/emma`)).toBe("404");
});

test("a route of one's own loads its data once for all entries, and follows changes to it", async ({
  author,
  home,
}) => {
  const paths = vi.fn(async (books) => {
    const { items } = await content.list(genre, {
      where: { id: { in: books.map(({ data }) => data.genre) } },
    });
    return books.map(({ slug, data }) => [items.find(({ id }) => id === data.genre).slug, slug]);
  });
  const route = { paths, find: ([, slug]) => slug && { slug } };
  const { desk, get, change, novels } = await library(author, home, { route });
  await desk.publish(await desk.add("book", { title: "Persuasion", genre: novels }));
  paths.mockClear();
  const { items } = await desk.asCode(() => content.list(book), "live");
  expect(items.map(({ url }) => url)).toEqual([
    "https://any.test/books/novels/emma",
    "https://any.test/books/novels/persuasion",
  ]);
  expect(paths).toHaveBeenCalledOnce();
  await change(novels, { title: "Fiction" });
  expect(await get("/books/novels/emma")).toBe("301 /books/fiction/emma");
});

test("a route that throws is logged, and the address is not found", async ({ author, home }) => {
  const route = { paths: () => [], find: () => JSON.parse("{") };
  const { desk, get } = await library(author, home, { route });
  expect(await get("/books/emma")).toBe("404");
  expect(desk.caller.logged.join()).toContain('The route of \\"book\\" failed.');
});

test("a detail page has shared and own sections, and the mapper's props and meta tags", async ({
  author,
  home,
}) => {
  const map = ({ title, props }) => ({
    props: { genre: props.genre.title },
    meta: { title: `${title}, a book`, properties: { "og:type": "book" } },
  });
  const page = await (await library(author, home, { map })).compose("/books/emma");
  expect(page).toMatchObject({
    title: "Emma, a book",
    properties: { "og:type": "book" },
    layoutProps: { genre: "Novels" },
    canonicalUrl: "https://any.test/books/emma",
  });
  expect([...page.sections].map(([name, [{ props }]]) => [name, props.text])).toEqual([
    ["shared", "All"],
    ["own", "Own"],
  ]);
  expect(page.page.breadcrumbs.map(({ title }) => title)).toEqual(["Home", "Books", "Emma"]);
});
