import { content, defineEntity, field } from "footlight";
import { expect } from "vitest";
import { copy } from "#lib/content/copy";
import { readDraft } from "#lib/content/draft-state";
import { restore } from "#lib/content/restore";
import { unpublish } from "#lib/publishing/unpublish";
import { test as base } from "../../../test/database-test";
import { deskWith } from "../../../test/model";

const stop = defineEntity("stop", { ordering: "full", fields: { title: field.text({ required: true }) } });
const tour = defineEntity("tour", {
  fields: { title: field.text(), stops: field.children(stop, { max: 3 }) },
});

const test = base.extend({
  desk: ({ author }, provide) => provide(deskWith(author, { entities: [tour, stop] })),
  async ids({ desk }, provide) {
    const parent = await desk.add("tour", { title: "Spring" });
    const add = (title) => desk.add("stop", { title }, { parent });
    await provide({ parent, add, york: await add("York"), bath: await add("Bath") });
  },
});

const stopsOf = async (desk, id, stage) =>
  (await desk.asCode(() => content.get(tour, id, { include: { stops: stop } }), stage))?.related.stops.map(
    ({ title }) => title,
  );

test("children are published and unpublished with their owner", async ({ desk, ids: { parent, york } }) => {
  expect((await desk.publish(parent)).published).toBe(3);
  expect(await stopsOf(desk, parent, "live")).toEqual(["York", "Bath"]);
  await unpublish(desk.caller, { ids: [parent] });
  expect(await desk.live(york)).toBeUndefined();
});

test("a removed child stays live until its owner, which has thus changed, is published", async ({
  desk,
  ids: { parent, york },
}) => {
  await desk.publish(parent);
  await desk.remove(york);
  expect((await readDraft(desk.caller, { id: parent })).status).toBe("changed");
  expect(await stopsOf(desk, parent, "live")).toEqual(["York", "Bath"]);
  await desk.publish(parent);
  expect(await stopsOf(desk, parent, "live")).toEqual(["Bath"]);
});

test("an unfinished child, or one too many, keeps the owner from being published", async ({
  desk,
  ids: { parent, add },
}) => {
  const blank = await add("");
  await expect(desk.publish(parent)).rejects.toMatchObject({ problems: [{ entry: blank }] });
  await desk.edit(blank, { title: "Hull" });
  await add("Ely");
  await expect(desk.publish(parent)).rejects.toThrow("Stops: Keep at most 3 items.");
});

test("children are copied, deleted and restored with their owner", async ({
  desk,
  ids: { parent, york },
}) => {
  const made = await copy(desk.caller, { id: parent });
  await desk.publish(parent);
  expect(await desk.remove(parent)).toEqual({ count: 3 });
  expect([await desk.live(york), await stopsOf(desk, made.id)]).toEqual([undefined, ["York", "Bath"]]);
  await restore(desk.caller, { id: parent });
  expect(await stopsOf(desk, parent)).toEqual(["York", "Bath"]);
});

test("a child needs an owner of the right type", async ({ desk, ids: { york } }) => {
  await expect(desk.add("stop")).rejects.toThrow("A stop needs a parent.");
  await expect(desk.add("stop", {}, { parent: york })).rejects.toThrow(`can't be placed under "York"`);
});
