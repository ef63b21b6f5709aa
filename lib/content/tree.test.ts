import { expect } from "vitest";
import { listChildren, searchPages } from "#lib/pages/list-pages";
import { test } from "../../test/database-test";
import { noteBlock } from "../../test/model";
import { copy } from "./copy";
import { purge } from "./purge";
import { restore } from "./restore";
import { listTrash } from "./trash";

const rowsUnder = async (author, parent) => (await listChildren(author, { lists: [{ parent }] }))[0].rows;
const titlesUnder = async (author, parent) => (await rowsUnder(author, parent)).map(({ title }) => title);

test("a page goes before or after a sibling, or last under another parent", async ({
  author,
  desk,
  home,
}) => {
  const [a, b, c] = [await desk.page(home, "A"), await desk.page(home, "B"), await desk.page(home, "C")];
  await desk.move(c, home, { before: a });
  await desk.move(b, home, { after: c });
  expect(await titlesUnder(author, home)).toEqual(["C", "B", "A"]);
  await desk.move(a, b);
  expect(await rowsUnder(author, home)).toMatchObject([
    { hasChildren: false },
    { title: "B", hasChildren: true },
  ]);
});

test("two pages moved into each other at once make no cycle", async ({ desk, home }) => {
  const [a, b] = [await desk.page(home, "A"), await desk.page(home, "B")];
  const results = await Promise.allSettled([desk.move(a, b), desk.move(b, a)]);
  expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    expect.stringContaining("can't be moved into itself"),
  ]);
});

test("a move is refused at the top, under a page for a website, and onto a taken slug", async ({
  desk,
  home,
}) => {
  const a = await desk.page(home, "A");
  await expect(desk.move(a, null)).rejects.toThrow("A page needs a parent.");
  await expect(desk.move(await desk.website("Second"), a)).rejects.toThrow(
    `A website can't be placed under "A".`,
  );
  await expect(desk.move(await desk.page(a, "A"), home)).rejects.toThrow('already used by "A" under Home');
});

test("a copy stands after its original, and links inside it lead to the copies", async ({
  author,
  desk,
  home,
}) => {
  const a = await desk.page(home, "A");
  const [child, outside] = [await desk.page(a, "Child"), await desk.page(home, "Z")];
  const main = [child, outside].map((entry, index) => noteBlock(`n${index}`, "See", { link: { entry } }));
  await desk.edit(a, { sections: { main } });
  const made = await copy(author, { id: a, subtree: true });
  const [copiedChild] = await rowsUnder(author, made.id);
  expect(await titlesUnder(author, home)).toEqual(["A", "A (copy)", "Z"]);
  expect(made.slug).toBe("a-copy");
  expect(made.data.sections.main.map(({ fields }) => fields.link.entry)).toEqual([copiedChild.id, outside]);
  expect((await copy(author, { id: home })).data.domains).toBeUndefined();
});

test("deleting unpublishes a subtree, and restoring brings it back as drafts", async ({
  author,
  desk,
  home,
}) => {
  const a = await desk.page(home, "A");
  const child = await desk.page(a, "Child");
  await desk.publishAll(home);
  await desk.remove(a);
  expect(await desk.live(child)).toBeUndefined();
  expect(await listTrash(author, {})).toMatchObject([{ title: "A", descendants: 1 }]);

  await desk.page(home, "A");
  await restore(author, { id: a });
  expect(await rowsUnder(author, home)).toMatchObject([
    { slug: "a" },
    { id: a, slug: "a-2", status: "draft" },
  ]);
  expect(await titlesUnder(author, a)).toEqual(["Child"]);
  expect(await listTrash(author, {})).toEqual([]);
});

test("a page whose parent is gone for good can be restored elsewhere", async ({ author, desk, home }) => {
  const a = await desk.page(home, "A");
  const child = await desk.page(a, "Child");
  await desk.remove(child);
  await desk.remove(a);
  await purge(author, { id: a });
  await expect(restore(author, { id: a })).rejects.toThrow("no longer in the trash");
  await expect(restore(author, { id: child })).rejects.toMatchObject({ code: "bad-parent" });
  await restore(author, { id: child, parent: home });
  expect(await titlesUnder(author, home)).toEqual(["Child"]);
});

test("a delete is refused while a page that was moved out is still published below it", async ({
  desk,
  home,
}) => {
  const a = await desk.page(home, "A");
  const child = await desk.page(a, "Child");
  await desk.publishAll(home);
  await desk.move(child, home);
  await expect(desk.remove(a)).rejects.toThrow('"Child" is still published under "A"');
  expect(await desk.live(a)).toBeDefined();
});

test("a long list of children comes in parts", async ({ author, desk, home }) => {
  for (const title of ["A", "B", "C"]) await desk.page(home, title);
  const lists = await listChildren(author, { lists: [2, 3].map((limit) => ({ parent: home, limit })) });
  expect(lists.map(({ rows, hasMore }) => [rows.length, hasMore])).toEqual([
    [2, true],
    [3, false],
  ]);
});

test("the search ignores case in any script, and takes its text literally", async ({
  author,
  desk,
  home,
}) => {
  await desk.page(await desk.page(home, "ŻÓŁW"), "100% wool");
  expect(await searchPages(author, { text: "żółw" })).toMatchObject([{ title: "ŻÓŁW" }]);
  expect(await searchPages(author, { text: "%" })).toMatchObject([{ where: "Home /zolw/100-wool" }]);
});
