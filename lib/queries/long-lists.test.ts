import { defineDetailLayout, defineEntity, field } from "footlight";
import { expect } from "vitest";
import { searchPages } from "#lib/pages/list-pages";
import { test } from "../../test/database-test";
import { article, deskWith, view } from "../../test/model";
import { listChoices } from "./choices";

const book = defineEntity("book", {
  slug: { unique: true },
  fields: { title: field.text(), sequel: field.reference("book") },
});
const declarations = {
  entities: [book],
  layouts: [article, defineDetailLayout("book", { label: "Book", entity: book, sections: {}, view })],
};

test("templates take no place in a link picker's limit", async ({ author, home }) => {
  const desk = deskWith(author, declarations);
  await desk.page(home, "A template", { layout: "book" });
  for (const title of ["B", "C"]) await desk.page(home, title);
  expect(await searchPages(desk.caller, { forLink: true, limit: 2 })).toMatchObject([
    { title: "B" },
    { title: "C" },
  ]);
});

test("a field's choices say that there are more, and give them", async ({ author }) => {
  const desk = deskWith(author, declarations);
  for (let number = 1; number <= 51; number++) await desk.add("book", { title: `Book ${number}` });
  const list = async (pages) => {
    const { choices, hasMore } = await listChoices(desk.caller, { address: "entity:book/sequel", pages });
    return [choices.length, hasMore];
  };
  expect([await list(1), await list(2)]).toEqual([
    [50, true],
    [51, false],
  ]);
});
