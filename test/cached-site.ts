import {
  content,
  defineArea,
  defineComponent,
  defineDetailLayout,
  defineEntity,
  defineModule,
  field,
  redirects,
} from "footlight";
import { article, deskWith, note, poster, view } from "./model";

export const writer = defineEntity("writer", {
  fields: { title: field.text(), works: field.inverse("book", "writer") },
});
export const book = defineEntity("book", {
  localized: true,
  siteSearch: true,
  slug: { typed: true, unique: true },
  fields: {
    title: field.text(),
    blurb: field.text(),
    writer: field.reference(writer, { onDelete: "clear" }),
    chapters: field.children("chapter"),
  },
});
export const chapter = defineEntity("chapter", { fields: { title: field.text() } });

export const loading = (key, load, fields = {}) =>
  defineComponent(key, {
    label: key,
    fields,
    view,
    load: (all, page) => Promise.all(all.map(async (own) => ({ shows: await load(own, page) }))),
  });

const titles = ({ items }) => items.map(({ title, url, props }) => [title, url, props]);

const components = [
  note,
  loading("menu", (_own, page) => page.navigation({ depth: 2 })),
  loading("below", ({ link }, page) => page.navigation({ from: link?.id ?? page.id }), {
    link: field.reference("page"),
  }),
  loading("books", async (_own, page) =>
    titles(await content.list(book, { orderBy: "writer.title", search: page.param("q") ?? "" })),
  ),
  loading("counts", () => Promise.all([content.count(book), content.count(chapter)])),
  loading(
    "writer",
    async ({ id }) =>
      (await content.get(writer, id, { include: { works: book } }))?.related.works.map(({ title }) => title),
    { id: field.text() },
  ),
  loading("book", ({ id }) => content.get(book, id, { include: { chapters: chapter, writer } }), {
    id: field.text(),
  }),
  loading("found", () => content.search("alpha")),
];

const template = defineDetailLayout("book", {
  label: "Book",
  entity: book,
  sections: { footer: { inheritable: true } },
  view,
});

/** A site with every way of reading content, and with further components. */
export const cachedSite = (author, more = [], options = {}) =>
  deskWith(
    author,
    {},
    {
      locales: ["en", { code: "de", fallback: "en" }],
      modules: [
        defineModule("main", {
          layouts: [article, poster, template],
          components: [...components, ...more],
          entities: [writer, book, chapter],
          areas: [defineArea("members", {})],
        }),
        redirects,
      ],
      ...options,
    },
  );

export const blocks = (...given) =>
  given.map((one, index) => ({
    id: `b${index}`,
    ...(typeof one === "string" ? { type: one, fields: {} } : one),
  }));
export const linkTo = (entry) => ({ type: "note", fields: { text: "See", link: { entry } } });
