import { defineApp, defineEntity, field, treeView } from "footlight";
import { describe, expect } from "vitest";
import { findAll } from "#lib/queries/find-entries";
import { test } from "../../test/database-test";
import { deskWith } from "../../test/model";
import { copy } from "./copy";
import { move } from "./move";
import { restore } from "./restore";

const name = field.text({ required: true });
const deskOn = (author, options) =>
  deskWith(author, { entities: [defineEntity("room", { fields: { name }, ...options })] });
const titlesIn = async ({ caller }, stage = "draft") =>
  (await findAll(caller, { type: caller.model.types.get("room"), stage })).map(({ title }) => title).join("");
const addRooms = async (desk, names) => {
  const ids = {};
  for (const one of names) ids[one] = await desk.add("room", { name: one });
  return ids;
};

describe("slugs", () => {
  test("a generated slug follows the title, and gets a number when it is taken", async ({ author }) => {
    const desk = deskOn(author, { slug: { unique: true } });
    await desk.add("room", { name: "Green Room" });
    const id = await desk.add("room", { name: "Foyer" }, { slug: "ignored" });
    expect((await desk.draft(id)).slug).toBe("foyer");
    expect((await desk.edit(id, { name: "Green room" })).slug).toBe("green-room-2");
  });

  test("a typed slug follows the title until it is typed or published", async ({ author }) => {
    const desk = deskOn(author, { slug: { typed: true } });
    const { A, B } = await addRooms(desk, "AB");
    expect((await desk.edit(A, { name: "Attic" })).slug).toBe("attic");
    await desk.edit(A, {}, { slug: "top" });
    await desk.publish(B);
    expect((await desk.edit(A, { name: "Loft" })).slug).toBe("top");
    expect((await desk.edit(B, { name: "Bar" })).slug).toBe("b");
  });

  test("a taken slug is refused in the entity's own word, unless slugs may repeat", async ({ author }) => {
    const strict = deskOn(author, { slug: { typed: true, unique: true }, slugLabel: "Code" });
    await strict.add("room", { name: "Attic" });
    await expect(strict.add("room", { name: "Loft" }, { slug: "attic" })).rejects.toThrow(
      'The code "attic" is already used by "Attic".',
    );
    const lax = deskOn(author, { slug: { typed: true } });
    expect((await lax.draft(await lax.add("room", { name: "Loft" }, { slug: "attic" }))).slug).toBe("attic");
  });
});

describe("unique fields", () => {
  const fields = { name, key: field.text({ unique: true }) };

  test("of ten simultaneous claims to a value, in any case, one wins", async ({ author }) => {
    const desk = deskOn(author, { fields });
    const claims = await Promise.allSettled(
      Array.from({ length: 10 }, (_, n) => desk.add("room", { name: "A", key: n % 2 ? "Żuk" : "żUK " })),
    );
    expect(claims.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    expect(claims.find(({ reason }) => reason).reason.message).toBe('Key: This is already used by "A".');
  });

  test("an autosave may hold a duplicate, which can't be published", async ({ author }) => {
    const desk = deskOn(author, { fields });
    const { A, B } = await addRooms(desk, "AB");
    await desk.edit(A, { key: "k" });
    await desk.edit(B, { key: "k" }, { autosave: true });
    await expect(desk.publish(B)).rejects.toThrow('already used by "A"');
  });

  test("a value that is still published stays taken", async ({ author }) => {
    const desk = deskOn(author, { fields });
    const first = await desk.add("room", { name: "A", key: "k" });
    await desk.publish(first);
    await desk.edit(first, { key: "other" });
    const second = await desk.add("room", { name: "B", key: "k" });
    await expect(desk.publish(second)).rejects.toThrow('the published version of "A"');
    expect((await desk.publish(first, second)).published).toBe(2);
  });

  test("a copy leaves them empty", async ({ author }) => {
    const desk = deskOn(author, { fields });
    const made = await copy(desk.caller, { id: await desk.add("room", { name: "A", key: "k" }) });
    expect(made.data).toEqual({ name: "A (copy)" });
  });
});

test("publish on save holds for an explicit save, and never for an autosave", async ({ author }) => {
  const desk = deskOn(author, { publishOnSave: true });
  const id = await desk.add("room", { name: "One" }, { autosave: true });
  expect(await desk.live(id)).toBeUndefined();
  await desk.edit(id, {});
  await desk.edit(id, { name: "Two" }, { autosave: true });
  expect((await desk.live(id)).title).toBe("One");
});

test("a singleton is made once, and is neither copied nor deleted", async ({ author }) => {
  const desk = deskOn(author, { singleton: true });
  const made = await Promise.allSettled([desk.add("room"), desk.add("room")]);
  expect(made.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const id = made.find(({ value }) => value).value;
  await expect(copy(desk.caller, { id })).rejects.toThrow("can't be duplicated");
  await expect(desk.remove(id)).rejects.toThrow("can't be deleted");
});

describe("ordering", () => {
  test("without any, entries are in the order in which people read titles", async ({ author }) => {
    const desk = deskOn(author, {});
    await addRooms(desk, ["z", "Ł", "10", "a", "M", "9", "É"]);
    expect(await titlesIn(desk)).toBe("910aÉŁMz");
  });

  test("a full order changes only the entry that moves, and shows once it is published", async ({
    author,
  }) => {
    const desk = deskOn(author, { ordering: "full" });
    const { A, B, C } = await addRooms(desk, "CAB");
    await desk.publish(A, B, C);
    const before = await desk.draft(C);
    await desk.move(B, null, { before: C });
    expect([await titlesIn(desk), await titlesIn(desk, "live")]).toEqual(["BCA", "CAB"]);
    expect(await desk.draft(C)).toEqual(before);
    await desk.move(B, null, { index: 1 });
    expect(await titlesIn(desk)).toBe("CBA");
  });

  test("pinned entries come first in their own order, and the rest in the natural one", async ({
    author,
  }) => {
    const desk = deskOn(author, { ordering: "partial", orderBy: "-name" });
    const { A, B } = await addRooms(desk, "ACBD");
    await desk.move(A, null, "pinned");
    await desk.move(B, null, "pinned");
    expect(await titlesIn(desk)).toBe("ABDC");
    await desk.move(B, null, { before: A });
    expect(await titlesIn(desk)).toBe("BADC");
    await desk.move(B, null, "last");
    expect(await titlesIn(desk)).toBe("ADCB");
  });
});

describe("trees", () => {
  const room = defineEntity("room", {
    fields: { name, inside: field.reference("room", { onDelete: "clear" }) },
  });
  const apps = [defineApp("plan", { label: "Plan", views: [treeView(room, { parent: "inside" })] })];
  const treeDesk = (author) => deskWith(author, { entities: [room], apps });
  const put = async (desk, id, parent) =>
    move(desk.caller, { ...(await desk.based(id)), field: "inside", parent });

  test("a cycle is refused in a move and in a save", async ({ author }) => {
    const desk = treeDesk(author);
    const { A, B, C } = await addRooms(desk, "ABC");
    await put(desk, B, A);
    await put(desk, C, B);
    await expect(put(desk, A, C)).rejects.toThrow('Inside: "A" would end up below itself.');
    await expect(desk.edit(A, { inside: A }, { autosave: true })).rejects.toThrow("below itself");
  });

  test("of simultaneous moves that close a ring, one is refused", async ({ author }) => {
    const desk = treeDesk(author);
    const ids = Object.values(await addRooms(desk, "ABCDEF"));
    const moves = await Promise.allSettled(
      ids.map((id, n) => (n % 2 ? put(desk, id, ids.at(n - 1)) : desk.edit(id, { inside: ids.at(n - 1) }))),
    );
    expect(moves.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["bad-parent"]);
  });

  test("a release that would make a cycle with what is live is refused", async ({ author }) => {
    const desk = treeDesk(author);
    const { A, B } = await addRooms(desk, "AB");
    await put(desk, B, A);
    await desk.publish(A, B);
    await put(desk, B, null);
    await put(desk, A, B);
    await expect(desk.publish(A)).rejects.toThrow("Publish the move of its new inside first.");
  });

  test("an entry comes back from the trash under its parent", async ({ author }) => {
    const desk = treeDesk(author);
    const { A, B } = await addRooms(desk, "AB");
    await put(desk, B, A);
    await desk.remove(B);
    expect((await restore(desk.caller, { id: B })).data.inside).toBe(A);
  });
});
