import { content, defineEntity, field, transaction } from "footlight";
import { expect, onTestFinished } from "vitest";
import { newId } from "#lib/content/ids";
import { anonymous } from "../../test/authors";
import { dumpOf } from "../../test/copies";
import { startProxy } from "../../test/faults/proxy";
import { modelWith } from "../../test/model";
import { soon, test } from "../../test/stages";
import { post } from "./instance/outbox";
import { dismissClash, listClashes, retryClash } from "./manage";
import { deskFor } from "../../test/desk";

const item = defineEntity("item", { fields: { title: field.text() } });
const fields = { title: field.text({ required: true }), code: field.text({ unique: true }) };
const message = defineEntity("message", { direction: "to-author", fields });
const board = defineEntity("board", {
  direction: "both-ways",
  slug: { unique: true },
  fields: { title: field.text(), left: field.text(), right: field.text() },
});
const model = modelWith({ entities: [item, message, board] });

const draftsOf = async (pool, type) =>
  (
    await pool.query("select title from footlight.heads where stage = 'draft' and type = $1 order by 1", [
      type,
    ])
  ).rows.map(({ title }) => title);

test("what moves to the author waits on the instance until the author has committed it, and arrives once", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a"] }, { model });
  const { a } = cluster;
  await cluster.level();
  await cluster.stop();
  await a.asCode(() => content.create(message, { title: "Hello" }));
  await expect(
    a.asCode(() =>
      transaction(() =>
        content.create(message, { title: "Undone" }).then(() => Promise.reject(new Error("No"))),
      ),
    ),
  ).rejects.toThrow("No");
  expect([await a.count("outbox"), await a.count("heads")]).toEqual([1, 0]);

  let dropped = 0;
  const proxy = await startProxy(a.url, ({ step }, pass) =>
    step === "acknowledge" && dropped++ < 2 ? undefined : pass(),
  );
  onTestFinished(proxy.stop);
  await cluster.restart({ urls: { a: proxy.url } });
  await cluster.level();
  expect([dropped, await draftsOf(pool, "message"), await cluster.clashes()]).toEqual([3, ["Hello"], []]);
  expect(await dumpOf(a.pool)).not.toContain("Hello");
});

test("an instance checks a write as the author would, and refuses what only the author may do", async ({
  stages,
}) => {
  const { a, desk, level } = await stages({ live: ["a"] }, { model });
  const id = await desk.add("item");
  await desk.publish(id);
  await level();
  await expect(a.asCode(() => content.create(message, {}))).rejects.toThrow(/^Title: /);
  await expect(a.asCode(() => content.create(message, { title: "Hi" }), anonymous)).rejects.toMatchObject({
    code: "unauthenticated",
  });
  for (const deed of [
    () => content.create(item, {}),
    () => content.update(item, id, { title: "x" }),
    () => content.delete(item, id),
    () => content.publish(id),
    () => content.unpublish(id),
  ]) {
    await expect(a.asCode(deed)).rejects.toThrow(/^A public instance can't .* Only the author can.$/);
  }
  expect(await a.count("outbox")).toBe(0);
});

test("the author takes no page, no other type and nothing invalid from an instance, and keeps each for an administrator", async ({
  stages,
  pool,
}) => {
  const { a, desk, level, clashes } = await stages({ live: ["a"] }, { model });
  const home = await desk.website();
  await desk.publish(home);
  const write = (type, data, before = null) => ({
    kind: "entry",
    type,
    locale: null,
    modelVersion: {},
    before,
    after: data && { slug: "", data },
  });
  const forged = [
    [newId(), write("page", { title: "Forged" })],
    [home, write("website", { title: "Forged" }, { slug: "", data: {} })],
    [home, write("board", null, { slug: "", data: {} })],
    [newId(), write("item", { title: "Forged" })],
    [newId(), write("message", { title: "" })],
    [newId(), write("message", { title: "Forged", sections: { main: [] } })],
    [newId(), { kind: "role", grants: ["*:edit"] }],
  ];
  for (const [id, one] of forged) await post(a.caller.db, id, one);
  await a.asCode(() => content.create(message, { title: "Sound" }));
  await level();
  expect(
    (await pool.query("select title from footlight.heads where stage = 'draft' order by 1")).rows,
  ).toEqual([{ title: "Home" }, { title: "Sound" }]);
  expect((await clashes()).map(({ reason }) => reason)).toEqual([
    "The author takes no such write to pages from an instance.",
    "The author takes no such write to websites from an instance.",
    "Its id is that of another entry.",
    "The author takes no such write to items from an instance.",
    expect.stringMatching(/^Title: /),
    'The author\'s "message" has no field "sections".',
    "The author does not understand this write.",
  ]);
});

test("a write that the author refuses can be tried again or discarded, and one from newer code is taken after the upgrade", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a"] }, { model });
  const { a, desk, caller } = cluster;
  const holder = await desk.add("message", { title: "First", code: "X" });
  for (const title of ["Second", "Third"])
    await a.asCode(() => content.create(message, { title, code: "X" }));
  await cluster.level();
  const [third, second] = await listClashes(caller, { limit: 10 });
  expect(second).toMatchObject({
    replica: "live/a",
    canRetry: true,
    lost: expect.arrayContaining([["Title", "Second"]]),
  });
  await desk.remove(holder);
  expect(await retryClash(caller, second)).toBeUndefined();
  await expect(retryClash(caller, second)).rejects.toThrow("no longer listed");
  await dismissClash(caller, third);

  const wider = defineEntity("message", {
    direction: "to-author",
    fields: { ...fields, phone: field.text() },
  });
  const newer = modelWith({ entities: [item, wider, board] });
  await a.upgrade(newer);
  await a.asCode(() => content.create(wider, { title: "Wide", phone: "1" }));
  await cluster.level();
  expect(await draftsOf(pool, "message")).toEqual(["Second"]);
  await cluster.restart({ model: newer });
  await soon(() => draftsOf(pool, "message")).toEqual(["Second", "Wide"]);
  expect(await cluster.clashes()).toEqual([]);
});

test("a two-way entry that is made, changed or deleted anywhere is so everywhere, and at once where it was written", async ({
  stages,
}) => {
  const cluster = await stages({ preview: ["p"], live: ["a", "b"] }, { model });
  const { p, a, b, desk, level } = cluster;
  await level();
  await cluster.stop();
  const { id } = await a.asCode(() => content.create(board, { title: "Board" }));
  await b.asCode(() => content.create(board, { title: "Board" }));
  expect(await a.titles("board")).toEqual(["Board"]);
  await cluster.restart();
  const settle = () => level().then(() => level());
  await settle();
  expect((await p.asCode(() => content.list(board))).items.map(({ slug }) => slug).sort()).toEqual([
    "board",
    "board-2",
  ]);

  await desk.asCode(() => content.update(board, id, { left: "By the author" }));
  await desk.edit(id, { title: "Still a draft" }, { autosave: true });
  await p.asCode(() => content.update(board, id, { right: "On the preview" }));
  await settle();
  expect((await b.asCode(() => content.get(board, id))).data).toEqual({
    title: "Board",
    left: "By the author",
    right: "On the preview",
  });
  expect((await desk.draft(id)).data).toMatchObject({ title: "Still a draft", right: "On the preview" });
  await b.asCode(() => content.delete(board, id));
  await settle();
  for (const key of ["a", "b"]) await cluster.expectEqual(key);
  expect([await a.count("heads"), await cluster.clashes()]).toEqual([1, []]);
});

test("changes to one entry merge by field, the later arrival wins a field whatever the clocks say, and the loser is kept", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a", "b"] }, { model });
  const { a, b, desk, level } = cluster;
  const id = await desk.add("board", { title: "Board" });
  await level();
  a.cut();
  b.cut();
  await b.asCode(() => content.update(board, id, { title: "Written first", right: "B" }));
  await a.asCode(() => content.update(board, id, { title: "Arrives first", left: "A" }));
  await cluster.mend("a");
  await level("a");
  await cluster.mend("b");
  await level("b").then(() => level());
  for (const key of ["a", "b"]) await cluster.expectEqual(key);
  expect((await desk.live(id)).data).toEqual({ title: "Written first", left: "A", right: "B" });
  expect(await cluster.clashes()).toMatchObject([{ lost: [["Title", "Arrives first"]] }]);
});

test("a release that arrives does not undo a visitor's write that the author has yet to take, which is no drift", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a"] }, { model });
  const { a, desk } = cluster;
  const id = await desk.add("board", { title: "Board" });
  await cluster.level();
  const seen = [];
  const proxy = await startProxy(a.url, async ({ step }, pass) => {
    if (step === "compare") await a.asCode(() => content.update(board, id, { title: "Compared" }));
    if (step !== "piece" || seen.length > 0) return pass();
    await a.asCode(() => content.update(board, id, { right: "Visitor" }));
    return pass().finally(async () => seen.push((await a.asCode(() => content.get(board, id))).data));
  });
  onTestFinished(proxy.stop);
  await cluster.stop();
  await desk.edit(id, { left: "Author" });
  await cluster.restart({ urls: { a: proxy.url } });
  expect(await cluster.verify()).toMatchObject([{ drift: 0 }]);
  expect(seen).toMatchObject([{ left: "Author", right: "Visitor" }]);
  await cluster.level();
  expect((await desk.live(id)).data).toEqual({ title: "Compared", left: "Author", right: "Visitor" });
});

test("a visitor's change on the author publishes no pending draft, and nothing that was unpublished", async ({
  stages,
}) => {
  const { desk, caller } = await stages({ live: [] }, { model });
  const id = await desk.add("board", { title: "Board" });
  await desk.edit(id, { title: "Pending" }, { autosave: true });
  const actor = { ...anonymous, grants: ["board:read", "board:edit"] };
  const write = (left) =>
    deskFor({ ...caller, actor }).asCode(() => content.update(board, id, { left }), "live");
  expect((await write("Visitor")).data).toMatchObject({ title: "Board", left: "Visitor" });
  expect((await desk.draft(id)).data).toMatchObject({ title: "Pending", left: "Visitor" });
  await desk.asCode(() => content.unpublish(id));
  await expect(write("Again")).rejects.toMatchObject({ code: "not-found" });
});
