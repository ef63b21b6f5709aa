import { content, defineEntity, defineNestedModel, field } from "footlight";
import { expect, vi } from "vitest";
import { test } from "../../test/database-test";
import { FAILED, open } from "../../test/editing";
import { deskWith } from "../../test/model";

const deskOn = (author, fields) => deskWith(author, { entities: [defineEntity("order", { fields })] });

const lookUp = (compute) => ({
  postcode: field.text(),
  town: field.text(),
  zone: field.computed(field.text(), { from: ["postcode"], compute }),
});
const filling = lookUp(async ({ postcode }, { fill }) => {
  fill({ town: `Town of ${postcode}` });
  return postcode.toUpperCase();
});

test("a computed value comes from the server, and is worked out only when an input changes", async ({
  author,
}) => {
  const compute = vi.fn(({ postcode }) => postcode.toUpperCase());
  const desk = deskOn(author, lookUp(compute));
  const id = await desk.add("order", { postcode: "tr1", zone: "forged" });
  expect((await desk.edit(id, { town: "Truro", zone: "forged" })).data.zone).toBe("TR1");
  expect(compute).toHaveBeenCalledOnce();
  expect((await desk.edit(id, { postcode: "pl2" })).data.zone).toBe("PL2");
});

test("a total sees the computed amounts of its lines, and a handler can read content", async ({ author }) => {
  const line = defineNestedModel("line", {
    fields: {
      count: field.integer(),
      amount: field.computed(field.integer(), { from: ["count"], compute: ({ count }) => count * 5 }),
    },
  });
  const desk = deskOn(author, {
    lines: field.collection(line),
    total: field.computed(field.integer(), {
      from: ["lines"],
      compute: async ({ lines }) =>
        lines.reduce((sum, { amount }) => sum + amount, 1000 * (await content.count(desk.entity("order")))),
    }),
  });
  await desk.add("order");
  const id = await desk.add("order", { lines: [{ count: 1 }, { count: 2 }] });
  expect((await desk.draft(id)).data.total).toBe(1015);
});

test("a failing handler loses no typing, and the next save tries again", async ({ author }) => {
  const compute = vi.fn(() => "Z");
  const desk = deskOn(author, lookUp(compute));
  const id = await desk.add("order");
  compute.mockRejectedValueOnce(new Error("No signal"));
  const { data, warnings } = await desk.edit(id, { postcode: "tr1" });
  expect([data, warnings[0].message]).toEqual([
    { postcode: "tr1" },
    "This could not be worked out. No signal.",
  ]);
  expect((await desk.edit(id, { town: "Truro" })).data.zone).toBe("Z");
});

test("a handler fills in a field, unless the same save changes it", async ({ author }) => {
  const desk = deskOn(author, filling);
  const id = await desk.add("order", { postcode: "a" });
  expect((await desk.draft(id)).data.town).toBe("Town of a");
  expect((await desk.edit(id, { postcode: "b", town: "Mine" })).data.town).toBe("Mine");
});

test("a handler's answer reaches the form, but not over what was typed while it ran", async ({ author }) => {
  const desk = deskOn(author, filling);
  const id = await desk.add("order");
  const { session, faults, set, view } = await open(desk.caller, id);
  set("postcode", "a");
  await session.flush();
  expect(view().document.data).toEqual({ postcode: "a", town: "Town of a", zone: "A" });

  faults.push((send) => send().finally(() => set("town", "Typed later")));
  set("postcode", "b");
  await session.flush();
  expect(view().conflict).toBeUndefined();
  expect((await desk.draft(id)).data).toEqual({ postcode: "b", town: "Typed later", zone: "B" });
});

test("a lost reply to a save that the server amended is no conflict", async ({ author }) => {
  const desk = deskOn(author, filling);
  const id = await desk.add("order");
  const { session, faults, set } = await open(desk.caller, id);
  faults.push((send) => send().then(() => FAILED));
  set("postcode", "a");
  await session.flush();
  set("postcode", "ab");
  expect(await session.flush()).toBe(true);
  expect((await desk.draft(id)).data).toEqual({ postcode: "ab", town: "Town of ab", zone: "AB" });
});
