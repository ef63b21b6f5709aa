import { defineNestedModel, field } from "footlight";
import { expect, test } from "vitest";
import { MAX_NESTING } from "../groups";
import { destinationsFor, moveToList } from "./levels";

const note = defineNestedModel("note", { fields: { title: field.text() } });
const item = defineNestedModel("item", {
  fields: { title: field.text(), below: field.collection("self"), notes: field.collection(note) },
});
const fields = { menu: field.collection(item, { max: 3 }) };

const one = (id, ...below) => ({ id, type: "item", title: id, below });
const groupOf = (...menu) => ({ path: [], labels: [], fields, values: { menu } });
const outline = (items) =>
  items.map(({ title, below = [] }) => title + (below.length ? `(${outline(below)})` : "")).join(" ");

test("an item can go to the other lists of its model, but not into itself", () => {
  const group = groupOf(one("a", one("b", one("c"))), one("d"), one("e"));
  expect(destinationsFor(group, ["menu", "a", "below", "b"])).toMatchObject([
    { place: "Menu", isFull: true },
    { place: "Menu › d › Below", isFull: false },
    { place: "Menu › e › Below", isFull: false },
  ]);
});

test("an item moves down with all below it, and up to just after the item that it was in", () => {
  const group = groupOf(one("a", one("b", one("c"))), one("d", one("e")));
  expect(outline(moveToList(group, ["menu", "a"], ["menu", "d", "below"]).values.menu)).toBe("d(e a(b(c)))");
  expect(outline(moveToList(group, ["menu", "a", "below", "b"], ["menu"]).values.menu)).toBe("a b(c) d(e)");
});

test("an item whose id is taken in the other list gets a new one", () => {
  const group = groupOf(one("a", one("x")), one("copy", one("x")));
  const { values, path } = moveToList(group, ["menu", "a", "below", "x"], ["menu", "copy", "below"]);
  expect(values.menu[1].below.map(({ id }) => id)).toEqual(["x", path.at(-1)]);
  expect(path.at(-1)).not.toBe("x");
});

test("no list is offered that would nest an item too deep", () => {
  const chain = (depth) => (depth === 1 ? one("leaf") : one(`level-${depth}`, chain(depth - 1)));
  const offered = (depth) => destinationsFor(groupOf(chain(depth), one("d")), ["menu", `level-${depth}`]);
  expect([offered(MAX_NESTING - 1).length, offered(MAX_NESTING).length]).toEqual([1, 0]);
});

test("a deep list is named by the items that lead to it", () => {
  const group = groupOf(one("a", one("b", one("c"))), one("d"));
  expect(destinationsFor(group, ["menu", "d"]).at(-1).place).toBe("Menu › a › b › c › Below");
});
