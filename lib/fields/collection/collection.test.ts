import { content, defineEntity, defineNestedModel, field } from "footlight";
import { expect } from "vitest";
import { test } from "../../../test/database-test";
import { open } from "../../../test/editing";
import { deskWith } from "../../../test/model";

const item = defineNestedModel("item", {
  fields: { label: field.text({ required: true, preview: "title" }), below: field.collection("self") },
});
const rule = defineNestedModel("rule", { fields: { width: field.integer({ max: 3 }) } });
const menuOf = (models) =>
  defineEntity("menu", {
    fields: { title: field.text(), items: field.collection(models, { min: 1, max: 3 }) },
  });
const menu = menuOf([item, rule]);
const deskOn = (author, entity = menu) => deskWith(author, { entities: [entity] });
const nest = (depth) => (depth === 0 ? [] : [{ label: `Level ${depth}`, below: nest(depth - 1) }]);

test("the minimum and the maximum hold at publishing", async ({ author }) => {
  const desk = deskOn(author);
  await expect(desk.publish(await desk.add("menu"))).rejects.toThrow("Items: Fill in this field.");
  const crowded = await desk.add("menu", { items: Array(4).fill({ label: "A" }) });
  await expect(desk.publish(crowded)).rejects.toThrow("Items: Keep at most 3 items.");
});

test("an error deep inside has the path and the place of its field", async ({ author }) => {
  const desk = deskOn(author);
  const items = [
    { id: "a", label: "Visit", below: [{ id: "b", label: "Access", below: [{ id: "c" }] }] },
    { id: "r", type: "rule", width: 9 },
  ];
  const { problems } = await desk.publish(await desk.add("menu", { items })).catch((error) => error);
  expect(problems.map(({ path, place }) => [path.join("."), place])).toEqual([
    ["items.a.below.b.below.c.label", "Items › Visit › Below › Access › Below › Item 1 › Label"],
    ["items.r.width", "Items › Item 2 › Width"],
  ]);
});

test("items nest 32 deep, and no deeper", async ({ author }) => {
  const desk = deskOn(author);
  expect((await desk.publish(await desk.add("menu", { items: nest(32) }))).published).toBe(1);
  await expect(desk.add("menu", { items: nest(33) })).rejects.toThrow("Items can be nested at most 32 deep.");
  await expect(desk.add("menu", { items: nest(2000) })).rejects.toThrow("nested at most 32 deep");
});

test("an item whose model has left the field is kept, and hidden from views", async ({ author }) => {
  const id = await deskOn(author).add("menu", { items: [{ type: "rule", width: 2 }, { label: "A" }] });
  const reduced = menuOf([item]);
  const desk = deskOn(author, reduced);
  await desk.edit(id, { title: "Saved again" });
  const { data, props } = await desk.asCode(() => content.get(reduced, id));
  expect([data.items[0].width, props.items.map(({ type }) => type)]).toEqual([2, ["item"]]);
});

test("two authors' changes to different items and fields are merged", async ({ author }) => {
  const desk = deskOn(author);
  const [a, b, c] = ["a", "b", "c"].map((id) => ({ id, type: "item", label: id }));
  const id = await desk.add("menu", { items: [a, b] });
  const { session, set } = await open(desk.caller, id);
  set("items", [b, { ...a, label: "Mine" }]);
  await desk.edit(id, { items: [{ ...a, below: [c] }, b] });
  expect(await session.flush()).toBe(true);
  expect((await desk.draft(id)).data.items).toEqual([b, { ...a, label: "Mine", below: [c] }]);
});
