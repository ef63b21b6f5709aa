import fc from "fast-check";
import { content, defineEntity, field } from "footlight";
import { expect, vi } from "vitest";
import { anonymous } from "../../test/authors";
import { test as base } from "../../test/database-test";
import { deskFor } from "../../test/desk";
import { deskWith } from "../../test/model";

const tag = defineEntity("tag", { fields: { title: field.text(), plays: field.inverse("play", "tags") } });
const play = defineEntity("play", {
  fields: {
    title: field.text(),
    acts: field.integer({ sortable: true }),
    opens: field.dateTime(),
    isNew: field.switch(),
    plot: field.text({ searchable: true }),
    tags: field.references(tag),
    main: field.reference(tag),
  },
});

const test = base.extend({
  desk: ({ author }, provide) => provide(deskWith(author, { entities: [play, tag] })),
  async ids({ desk }, provide) {
    const [sad, funny] = [await desk.add("tag", { title: "Sad" }), await desk.add("tag", { title: "Funny" })];
    const [lear, godot, eire] = [
      await desk.add("play", {
        title: "Lear",
        acts: 5,
        tags: [sad],
        main: sad,
        opens: "2027-01-01T00:30:00+02:00",
      }),
      await desk.add("play", {
        title: "Godot",
        acts: 2,
        tags: [sad, funny],
        main: funny,
        plot: "100% waiting",
      }),
      await desk.add("play", { title: "Éire", isNew: true }),
    ];
    await provide({ sad, funny, lear, godot, eire });
  },
});

const titles = (entries) => entries.map(({ title }) => title).join();
const listed = async (desk, options) => titles((await desk.asCode(() => content.list(play, options))).items);

test("filters, search and order", async ({ desk, ids: { sad, funny } }) => {
  for (const [options, expected] of [
    [{}, "Éire,Godot,Lear"],
    [{ where: { acts: { gt: 2, lte: 5 } } }, "Lear"],
    [{ where: { acts: null } }, "Éire"],
    [{ where: { acts: { not: 5 } } }, "Éire,Godot"],
    [{ where: { isNew: false, tags: sad } }, "Godot,Lear"],
    [{ where: { or: [{ main: funny }, { title: { contains: "éI" } }] } }, "Éire,Godot"],
    [{ where: { id: { in: [] } } }, ""],
    [{ where: { opens: { lt: "2027-01-01T00:00:00Z" } } }, "Lear"],
    [{ where: { title: "' or 1=1 --" } }, ""],
    [{ search: "EIRE" }, "Éire"],
    [{ search: "%" }, "Godot"],
    [{ orderBy: "-acts" }, "Lear,Godot,Éire"],
    [{ orderBy: "main.title" }, "Godot,Lear,Éire"],
  ]) {
    expect([options, await listed(desk, options)]).toEqual([options, expected]);
  }
});

test.for([
  [{ where: { act: 1 } }, '"play" has no field "act".'],
  [{ where: { acts: "five" } }, 'The filter on "acts" takes a number, not "five".'],
  [{ where: { acts: { above: 1 } } }, 'The field "acts" has no test "above".'],
  [{ orderBy: "tags" }, `"play" can't be ordered by "tags".`],
  [{ cursor: "nonsense" }, "This cursor is not from this list."],
  [{ limit: 1001 }, "limit: "],
  [{ stage: "trash" }, 'There is no stage "trash".'],
  [{ include: { tags: play } }, 'does not lead to "play"'],
])("%j is refused by name", async ([options, message], { desk }) => {
  await expect(listed(desk, options)).rejects.toThrow(message);
});

test("cursors visit every entry once, in any order and with ties and empty values", async ({ desk }) => {
  const values = fc.record({
    title: fc.constantFrom("a", "A", "á", "b", ""),
    acts: fc.constantFrom(null, -1, 2, 10),
    isNew: fc.boolean(),
  });
  for (const data of fc.sample(values, { numRuns: 25, seed: 1 })) await desk.add("play", data);
  await desk.asCode(async () => {
    for (const orderBy of [
      undefined,
      "-acts",
      ["isNew", "-title"],
      ["acts", "title"],
      "-updatedAt",
      "main",
    ]) {
      const paged = [];
      let cursor;
      do {
        const { items, next } = await content.list(play, { orderBy, cursor, limit: 4 });
        paged.push(...items);
        cursor = next;
      } while (cursor);
      expect(paged).toEqual((await content.list(play, { orderBy })).items);
    }
  });
});

test("a cursor keeps its place when its entry is deleted", async ({ desk, ids: { eire } }) => {
  const { next } = await desk.asCode(() => content.list(play, { limit: 1 }));
  await desk.remove(eire);
  expect(await listed(desk, { cursor: next })).toBe("Godot,Lear");
});

test("a many-to-many reference reads from both ends, on each stage", async ({
  desk,
  ids: { sad, godot },
}) => {
  await desk.publish(sad, godot);
  const read = async () => [
    titles((await content.get(play, godot, { include: { tags: tag } })).related.tags),
    titles((await content.get(tag, sad, { include: { plays: play } })).related.plays),
    (await content.get(play, godot)).props.main?.title,
  ];
  expect(await desk.asCode(read)).toEqual(["Sad,Funny", "Godot,Lear", "Funny"]);
  expect(await desk.asCode(read, "live")).toEqual(["Sad", "Godot", undefined]);
});

test("the number of statements does not grow with the entries", async ({ desk, pool, ids: { sad } }) => {
  const countStatements = async () => {
    const spy = vi.spyOn(pool, "query");
    await listed(desk, { include: { tags: tag, main: tag } });
    const { length } = spy.mock.calls;
    spy.mockRestore();
    return length;
  };
  const few = await countStatements();
  for (let n = 0; n < 20; n++) await desk.add("play", { main: await desk.add("tag"), tags: [sad] });
  expect([few > 0, await countStatements()]).toEqual([true, few]);
});

test("get finds nothing for a malformed id, another type's id or an absent filter", async ({ desk, ids }) => {
  await desk.asCode(async () => {
    expect([await content.get(play, "1"), await content.get(play, ids.sad)]).toEqual([null, null]);
    await expect(content.get(play, { slug: undefined })).rejects.toThrow('Say which "play" to get');
  });
});

test("a visitor's code reads drafts and writes only as the system", async ({ desk, ids: { lear } }) => {
  await deskFor({ ...desk.caller, actor: anonymous }).asCode(async () => {
    expect(await content.count(play)).toBe(0);
    for (const attempt of [
      () => content.list(play, { stage: "draft" }),
      () => content.history(play, lear),
      () => content.create(play, {}),
      () => content.update(play, lear, {}),
      () => content.delete(play, lear),
      () => content.publish(lear),
    ]) {
      await expect(attempt()).rejects.toMatchObject({ code: "unauthenticated" });
    }
    expect(await content.asSystem(() => content.count(play, { stage: "draft" }))).toBe(3);
  }, "live");
});
