import { defineEntity, field } from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { deskWith } from "../../test/model";
import { restoreMany } from "./restore-many";
import { listTrash } from "./trash";

const titles = (items) => items.map(({ title }) => title);

test("parents are restored before their children, in whatever order they were selected", async ({
  author,
  desk,
  home,
}) => {
  const top = await desk.page(home, "Top");
  const middle = await desk.page(top, "Middle");
  const bottom = await desk.page(middle, "Bottom");
  for (const id of [bottom, middle, top]) await desk.remove(id);
  const { restored, refused } = await restoreMany(author, { ids: [bottom, top, middle] });
  expect([titles(restored), refused]).toEqual([["Top", "Middle", "Bottom"], []]);
  expect((await desk.draft(bottom)).parent).toBe(middle);
});

test("what can't be restored is named with its reason, stays in the trash, and holds up nothing", async ({
  author,
  desk,
  home,
}) => {
  const [parent, other] = [await desk.page(home, "Parent"), await desk.page(home, "Other")];
  const child = await desk.page(parent, "Child");
  for (const id of [other, child, parent]) await desk.remove(id);
  const { restored, refused } = await restoreMany(author, { ids: [child, other] });
  expect(titles(restored)).toEqual(["Other"]);
  expect(refused).toEqual([{ id: child, title: "Child", message: expect.stringContaining("“Parent”") }]);
  expect(titles(await listTrash(author, {}))).toEqual(["Parent", "Child"]);
});

test("links between the restored entries come back, and the report says so", async ({ author }) => {
  const fields = { title: field.text(), friend: field.reference("person", { onDelete: "clear" }) };
  const desk = deskWith(author, { entities: [defineEntity("person", { fields })] });
  const ann = await desk.add("person", { title: "Ann" });
  const bob = await desk.add("person", { title: "Bob", friend: ann });
  for (const id of [ann, bob]) await desk.remove(id);
  const { restored } = await restoreMany(desk.caller, { ids: [ann, bob] });
  expect(restored).toMatchObject([{ title: "Bob" }, { title: "Ann", links: { titles: ["Bob"] } }]);
  expect((await desk.draft(bob)).data.friend).toBe(ann);
});

test("the same request twice at once restores each entry once, and reports no failure", async ({
  author,
  desk,
  home,
}) => {
  const ids = [await desk.page(home, "A"), await desk.page(home, "B")];
  for (const id of ids) await desk.remove(id);
  const reports = await Promise.all([restoreMany(author, { ids }), restoreMany(author, { ids })]);
  expect(titles(reports.flatMap(({ restored }) => restored)).sort()).toEqual(["A", "B"]);
  expect(reports.flatMap(({ refused }) => refused)).toEqual([]);
});

test("an entry that is hidden from the author is neither restored nor named", async ({
  author,
  desk,
  home,
}) => {
  const secret = await desk.page(home, "Secret");
  await restrict(author, { id: secret, readers: [] });
  await desk.remove(secret);
  const actor = { ...ben, roles: ["admin:writer"], grants: ["page:read", "page:create"] };
  expect(await restoreMany({ ...author, actor }, { ids: [secret] })).toEqual({ restored: [], refused: [] });
  expect(titles(await listTrash(author, {}))).toEqual(["Secret"]);
});
