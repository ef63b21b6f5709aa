import { defineApp, defineComponent, defineEntity, defineNestedModel, field, treeView } from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { banner, deskWith, note, view } from "../../test/model";
import { purge } from "./purge";
import { restore } from "./restore";

const clear = { onDelete: "clear" };
const tag = defineEntity("tag", { fields: { title: field.text() } });
const line = defineNestedModel("line", { fields: { tag: field.reference(tag, clear), words: field.text() } });
const post = defineEntity("post", {
  fields: {
    title: field.text(),
    main: field.reference(tag, clear),
    tags: field.references(tag, clear),
    lines: field.collection(line),
  },
});
const tagged = defineComponent("tagged", {
  label: "Tagged",
  fields: { tag: field.reference(tag, clear) },
  view,
});

async function siteFor(author) {
  const desk = deskWith(author, { entities: [tag, post], components: [note, banner, tagged] });
  const tags = [];
  for (const title of ["A", "B", "C"]) tags.push(await desk.add("tag", { title }));
  return { desk, tags, bringBack: async (id) => (await restore(desk.caller, { id })).links };
}

test("a restored entry's links come back as drafts, in references, lists and nested items", async ({
  author,
}) => {
  const { desk, tags, bringBack } = await siteFor(author);
  const [, b] = tags;
  const id = await desk.add("post", { title: "Post", main: b, tags, lines: [{ tag: b }] });
  await desk.publish(...tags, id);
  await desk.remove(b);
  const [item] = (await desk.draft(id)).data.lines;
  await desk.edit(id, { title: "Renamed", lines: [{ words: "New" }, { ...item, words: "Typed" }] });

  expect(await bringBack(b)).toEqual({ restored: 1, titles: ["Renamed"], skipped: 0 });
  expect((await desk.draft(id)).data).toMatchObject({
    main: b,
    tags,
    lines: [{ words: "New" }, { tag: b, words: "Typed" }],
  });
  expect((await desk.live(id)).data).toMatchObject({ title: "Post", main: null });
});

test("a component gets its link back, also in another section", async ({ author, home }) => {
  const { desk, tags, bringBack } = await siteFor(author);
  const block = { id: "one", type: "tagged", fields: { tag: tags[0] } };
  await desk.edit(home, { sections: { main: [block] } });
  await desk.remove(tags[0]);
  await desk.edit(home, { sections: { main: [], footer: (await desk.draft(home)).data.sections.main } });
  await bringBack(tags[0]);
  expect((await desk.draft(home)).data.sections).toEqual({ main: [], footer: [block] });
});

test("a field that has changed since stays as it is, and is counted", async ({ author }) => {
  const { desk, tags, bringBack } = await siteFor(author);
  const [a, b, c] = tags;
  const id = await desk.add("post", { title: "Post", main: a, tags: [a, b] });
  await desk.remove(a);
  await desk.edit(id, { tags: [b, c] });
  expect(await bringBack(a)).toEqual({ restored: 1, titles: ["Post"], skipped: 1 });
  expect((await desk.draft(id)).data).toMatchObject({ main: a, tags: [b, c] });
});

test("several deletions from one list are restored in any order, without those that were purged", async ({
  author,
  pool,
}) => {
  const { desk, tags, bringBack } = await siteFor(author);
  const [a, b, c] = tags;
  const id = await desk.add("post", { tags });
  await desk.remove(a);
  await desk.remove(b, c);
  await bringBack(a);
  expect((await desk.draft(id)).data.tags).toEqual([a]);
  await bringBack(c);
  expect((await desk.draft(id)).data.tags).toEqual([a, c]);
  await purge(desk.caller, { id: b });
  expect((await pool.query("table footlight.cleared_links")).rows).toEqual([]);
});

test("an entry that was in the trash meanwhile gets its links when it is restored", async ({ author }) => {
  const { desk, tags, bringBack } = await siteFor(author);
  const id = await desk.add("post", { main: tags[0] });
  await desk.remove(tags[0]);
  await desk.remove(id);
  expect((await bringBack(tags[0])).restored).toBe(0);
  await bringBack(id);
  expect((await desk.draft(id)).data.main).toBe(tags[0]);
});

test("a link comes back in an entry that is hidden from the author, without its title", async ({
  author,
}) => {
  const { desk, tags } = await siteFor(author);
  const id = await desk.add("post", { title: "Under embargo", main: tags[0] });
  await restrict(desk.caller, { id, readers: [] });
  await desk.remove(tags[0]);
  const actor = { ...ben, roles: ["admin:tagger"], grants: ["*:read", "tag:create"] };
  const { links } = await restore({ ...desk.caller, actor }, { id: tags[0] });
  expect(links).toEqual({ restored: 1, titles: [], skipped: 0 });
  expect((await desk.draft(id)).data.main).toBe(tags[0]);
});

test("a link that would close a cycle in a tree stays cleared", async ({ author }) => {
  const room = defineEntity("room", { fields: { inside: field.reference("room", clear) } });
  const apps = [defineApp("plan", { label: "Plan", views: [treeView(room, { parent: "inside" })] })];
  const desk = deskWith(author, { entities: [room], apps });
  const house = await desk.add("room");
  const floor = await desk.add("room", { inside: house });
  const kitchen = await desk.add("room", { inside: floor });
  await desk.remove(floor);
  await desk.edit(house, { inside: kitchen });
  expect((await restore(desk.caller, { id: floor })).links).toMatchObject({ restored: 0, skipped: 1 });
  expect((await desk.draft(kitchen)).data.inside).toBeNull();
});
