import { defineEntity, defineNestedModel, field, richTextFromHtml } from "footlight";
import { expect } from "vitest";
import { confirmablePublish } from "#lib/impact/operations";
import { test as base } from "../../test/database-test";
import { deskWith, noteBlock } from "../../test/model";
import { listRevisions } from "./history";
import { restore } from "./restore";
import { listUsers } from "./usage";

const title = field.text();
const credit = defineNestedModel("credit", {
  fields: { who: field.reference("person", { onDelete: "clear" }) },
});
const person = defineEntity("person", { fields: { title } });
const show = defineEntity("show", {
  fields: {
    title,
    director: field.reference(person),
    cast: field.references(person, { onDelete: "clear" }),
    star: field.reference(person, { onDelete: "cascade" }),
    sequelOf: field.reference("show", { onDelete: "cascade" }),
    credits: field.collection(credit),
    notes: field.richText(),
  },
});

const test = base.extend({
  desk: ({ author }, provide) => provide(deskWith(author, { entities: [person, show] })),
  kit: async ({ desk }, provide) => provide(await desk.add("person", { title: "Kit" })),
});

const linkTo = (entry) => {
  const document = richTextFromHtml("<p>Read</p>");
  document.content[0].content[0].marks = [{ type: "link", attrs: { entry } }];
  return document;
};
const noteOn = async (desk, id) => (await listRevisions(desk.caller, { id }))[0].note;

test("an entry knows its users in fields, rich text, nested models and components", async ({
  desk,
  kit,
  home,
}) => {
  await desk.publish(
    kit,
    await desk.add("show", { title: "Gull", notes: linkTo(kit), credits: [{ who: kit }] }),
  );
  await desk.edit(home, { sections: { main: [noteBlock("n", "Text", { link: { entry: kit } })] } });
  const { users } = await listUsers(desk.caller, { ids: [kit] });
  expect(users.map(({ title, isLive, places }) => [title, isLive, places.map(({ place }) => place)])).toEqual(
    [
      ["Gull", true, ["Notes", "Credits › Item 1 › Who"]],
      ["Home", false, ["Main › Note › Link"]],
    ],
  );
});

test("by default a used entry can't be deleted, and the refusal lists its users", async ({ desk, kit }) => {
  const gull = await desk.add("show", { title: "Gull", director: kit });
  const tern = await desk.add("show", { title: "Tern", director: kit });
  await desk.publish(kit, tern);
  await desk.edit(tern, { director: null });
  await expect(desk.remove(kit)).rejects.toThrow(
    `"Kit" can't be deleted while it is used by "Gull" (Director) and the published version of "Tern" (Director).`,
  );
  expect(await desk.remove(kit, gull, tern)).toEqual({ count: 3 });
});

test("a link is cleared in the draft and on the live stage, without publishing pending text", async ({
  desk,
  kit,
}) => {
  const lou = await desk.add("person", { title: "Lou" });
  const gull = await desk.add("show", { title: "Gull", cast: [kit, lou], credits: [{ who: kit }] });
  await desk.publish(kit, lou, gull);
  await desk.edit(gull, { title: "Pending" });
  await desk.remove(kit);
  const cleared = { cast: [lou], credits: [{ who: null }] };
  expect((await desk.live(gull)).data).toMatchObject({ ...cleared, title: "Gull" });
  expect((await desk.draft(gull)).data).toMatchObject({ ...cleared, title: "Pending" });
  expect(await noteOn(desk, gull)).toMatch(/^"Kit" was deleted, so it was removed from /);
});

test("a cascade follows chains and rings, is recorded, and is restored as one", async ({ desk, kit }) => {
  const first = await desk.add("show", { title: "One", star: kit });
  const second = await desk.add("show", { title: "Two", sequelOf: first });
  await desk.edit(first, { sequelOf: second });
  await desk.publish(kit, first, second);
  expect(await desk.remove(kit)).toEqual({ count: 3 });
  expect(await desk.live(second)).toBeUndefined();
  expect(await noteOn(desk, second)).toBe('Deleted with "One", which was its Sequel of.');
  await restore(desk.caller, { id: kit });
  expect((await desk.draft(second)).data.sequelOf).toBe(first);
});

test("a cascade that meets a restriction deletes nothing", async ({ desk, kit }) => {
  const first = await desk.add("show", { title: "One", star: kit });
  await desk.add("show", { title: "Review", notes: linkTo(first) });
  await expect(desk.remove(kit)).rejects.toThrow(
    `"One" can't be deleted while it is used by "Review" (Notes).`,
  );
  expect((await desk.draft(kit)).title).toBe("Kit");
});

test("publishing can offer the unpublished targets, and those that they need", async ({
  desk,
  kit,
  home,
}) => {
  const page = await desk.page(home, "About");
  const first = await desk.add("show", { title: "One", star: kit, notes: linkTo(page) });
  const second = await desk.add("show", { title: "Two", sequelOf: first });
  await desk.publish(kit);
  const { impact } = await confirmablePublish(desk.caller, { ids: [second] });
  expect(impact.stages[0].missing.items.map(({ title }) => title)).toEqual(["About", "Home", "One"]);
});
