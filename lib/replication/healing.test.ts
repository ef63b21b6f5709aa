import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { content, defineArea, defineEntity, field } from "footlight";
import { expect, onTestFinished } from "vitest";
import { register } from "#lib/users/register";
import { PASSWORD } from "../../test/accounts";
import { backUp, copyOf, dumpOf } from "../../test/copies";
import { startProxy } from "../../test/faults/proxy";
import { deskWith, modelWith } from "../../test/model";
import { soon, test } from "../../test/stages";
import { tidyTransfers } from "./author/tidy";
import { claimRole } from "./installation";

const item = defineEntity("item", { fields: { title: field.text(), text: field.text() } });
const message = defineEntity("message", { direction: "to-author", fields: { title: field.text() } });
const board = defineEntity("board", { direction: "both-ways", fields: { title: field.text() } });
const declarations = {
  entities: [item, message, board],
  areas: [defineArea("club", { roles: { member: {} }, registration: { role: "member" } })],
};
const model = modelWith(declarations);

const enrol = (caller, name) =>
  register(caller, { area: "club", name, email: `${name}@example.org`, password: PASSWORD });

test("a site that began on one server gains stages and instances, which fill while authors publish and are ready only then", async ({
  stages,
  author,
  pool,
}) => {
  const alone = deskWith(author, declarations);
  const id = await alone.add("item", { title: "From before" });
  await alone.publish(id, await alone.upload("notes.txt", "Notes."));
  await enrol(alone.caller, "mia");
  // More than two buckets of them.
  await pool.query(`
    with made as (insert into footlight.entries select gen_random_uuid(), 'item', null, null, now() from generate_series(1, 2100) returning id)
    insert into footlight.heads select (jsonb_populate_record(head, jsonb_build_object('entry_id', made.id))).*
    from made, footlight.heads head where head.type = 'item'`);
  const before = await copyOf(pool, "live");

  const cluster = await stages({ preview: ["p"], live: ["a"] }, { model, isStarted: false });
  const { a, desk } = cluster;
  expect((await copyOf(pool, "preview")).heads).toHaveLength(before.heads.length);
  const statuses = [];
  const proxy = await startProxy(a.url, async ({ step, body }, pass) => {
    if (step === "piece" && body.length > 100_000) {
      statuses.push((await fetch(a.url)).status);
      await desk.edit(id, { title: `Meanwhile ${statuses.length}` }).then(() => desk.publish(id));
    }
    return pass();
  });
  onTestFinished(proxy.stop);
  await cluster.restart({ urls: { a: proxy.url } });
  await cluster.level();
  expect(statuses.length).toBeGreaterThan(1);
  expect(new Set(statuses)).toEqual(new Set([503]));
  expect((await fetch(a.url)).status).toBe(200);
  await cluster.expectEqual("a");
  await cluster.expectEqual("p", "preview");
  expect([await a.count("heads"), await a.count("users")]).toEqual([2102, 1]);
});

test("verify finds and repairs each kind of edit by hand, and then finds none", async ({ stages }) => {
  const { desk, a, level, verify, expectEqual } = await stages({ live: ["a"] }, { model });
  const ids = await Promise.all(["Edited", "Removed", "Sound"].map((title) => desk.add("item", { title })));
  const files = [await desk.upload("lost.txt", "Lost."), await desk.upload("damaged.txt", "Whole.")];
  await desk.publish(...ids, ...files);
  await enrol(a.caller, "mia");
  await level();
  expect(await verify()).toMatchObject([{ drift: 0, verifiedAt: expect.any(Date) }]);

  const [lost, damaged] = await Promise.all(
    files
      .map(async (id) => (await desk.draft(id)).data.file.hash)
      .map((hash) => hash.then((own) => join(a.dataDir, "files", own.slice(0, 2), own))),
  );
  await rm(lost);
  await writeFile(damaged, "Wrong.");
  await a.pool.query(`
    update footlight.heads set data = '{"title": "By hand"}' where title = 'Edited';
    delete from footlight.entries where id = '${ids[1]}';
    insert into footlight.entries values ('0193e2a4-7b10-7000-8000-00000000000c', 'item', null, null, now());
    insert into footlight.heads select (jsonb_populate_record(head, '{"entry_id": "0193e2a4-7b10-7000-8000-00000000000c"}')).* from footlight.heads head where title = 'Sound';
    update footlight.users set roles = '{club:king}';`);
  expect(await verify()).toMatchObject([{ drift: 6, health: "well" }]);
  await expectEqual("a");
  expect(await verify()).toMatchObject([{ drift: 0 }]);

  await a.pool.query(
    "update footlight.heads set title = 'By hand'; update footlight.roles set grants = '{*:edit}'",
  );
  await verify("repair");
  await expectEqual("a");
});

test("the periodic check repairs drift without an operator", async ({ stages }) => {
  const { desk, a, level } = await stages({ live: ["a"] }, { model, verifyMinutes: 0.002 });
  await desk.publish(await desk.add("item", { title: "Right" }));
  await level();
  await a.pool.query("update footlight.heads set title = 'Wrong'");
  await soon(() => a.titles("item")).toEqual(["Right"]);
});

test("an instance that is restored from an old backup catches up, and sends no write twice", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a"] }, { model });
  const { desk, a, root } = cluster;
  await cluster.level();
  await cluster.stop();
  await a.asCode(() => content.create(message, { title: "Hello" }));
  const restore = await backUp(a.pool);
  await cluster.restart();
  await desk.publish(await desk.add("item", { title: "Since" }));
  for (const name of ["mia", "ned"]) await enrol(root, name).then(() => cluster.level());
  const { rows } = await pool.query("select entry_id from footlight.heads where type = 'message'");
  await desk.remove(rows[0].entry_id);
  await pool.query("delete from footlight.entries where type = 'message'");

  await cluster.stop();
  await tidyTransfers({ ...root, now: new Date(Date.now() + 40 * 86_400_000) }, 30);
  expect((await pool.query("select from footlight.transfers")).rowCount).toBe(0);
  await restore();
  await cluster.restart();
  await cluster.level();
  await cluster.expectEqual("a");
  expect([await a.titles("item"), await a.count("users")]).toEqual([["Since"], 2]);
  expect((await pool.query("select from footlight.entries where type = 'message'")).rowCount).toBe(0);
});

test.for([
  ["overwrite", [], 0],
  ["hand-back", ["By a visitor"], 1],
])(
  "an author from an older backup changes nothing until an administrator chooses to %s",
  async ([choice, boards, members], { stages, pool }) => {
    const cluster = await stages({ live: ["a"] }, { model });
    const { desk, a } = cluster;
    await desk.publish(await desk.add("item", { title: "In the backup" }));
    await cluster.level();
    const restore = await backUp(pool);
    await desk.publish(await desk.add("item", { title: "Lost" }));
    await enrol(a.caller, "mia");
    await a.asCode(() => content.create(board, { title: "By a visitor" }));
    await cluster.level();
    await cluster.stop();
    await a.asCode(() => content.create(message, { title: "Waiting" }));
    await restore();
    // The numbers of the lost releases are used again, and passed.
    for (const title of ["New 1", "New 2", "New 3"]) await desk.publish(await desk.add("item", { title }));

    const before = await dumpOf(a.pool);
    await cluster.restart();
    await soon(() => cluster.status("a")).toMatchObject({
      health: "conflict",
      error: expect.stringContaining("restored from an older backup"),
    });
    await expect(cluster.ask("a", "repair")).rejects.toThrow("Decide first");
    expect(await cluster.verify()).toMatchObject([{ health: "conflict" }]);
    expect(await dumpOf(a.pool)).toBe(before);

    await cluster.ask("a", choice);
    await cluster.level();
    await cluster.expectEqual("a");
    expect([await a.titles("item"), await a.titles("board"), await a.count("users")]).toEqual([
      ["In the backup", "New 1", "New 2", "New 3"],
      boards,
      members,
    ]);
    expect((await pool.query("select from footlight.entries where type = 'message'")).rowCount).toBe(1);
  },
);

test("another author, or another stage's content, changes nothing on an instance", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ preview: ["p"], live: ["a"] }, { model });
  await cluster.desk.publish(await cluster.desk.add("item", { title: "Ours" }));
  await cluster.level();
  await cluster.stop();
  const before = await dumpOf(cluster.a.pool);
  await cluster.restart({ layout: { preview: ["a"], live: [] } });
  await soon(() => cluster.status("a")).toMatchObject({
    health: "conflict",
    error: 'It was filled as an instance of the stage "live".',
  });
  await pool.query("update footlight.installation set id = gen_random_uuid()");
  await cluster.restart();
  await soon(() => cluster.status("a")).toMatchObject({
    health: "conflict",
    error: "It was filled by another author.",
  });
  expect(await dumpOf(cluster.a.pool)).toBe(before);
});

test("an author's database never serves as an instance's, nor the reverse", async ({ stages, author }) => {
  const { a, desk } = await stages({ live: ["a"] }, { model });
  await desk.add("item");
  await expect(claimRole(author.db, "public")).rejects.toThrow("this database is an author's");
  await expect(claimRole(a.caller.db, "author")).rejects.toThrow("This database is a public instance's.");
});

const withItem = (options, key = "item") => modelWith({ entities: [defineEntity(key, options)] });
const older = withItem({ fields: { title: field.text() } });
const shout = (values) => ({ ...values, title: values.title.toUpperCase() });

test.for([
  [
    "a new type",
    withItem({ fields: { title: field.text() } }, "novelty"),
    "novelty",
    {},
    'is of the type "novelty", which is not declared there',
  ],
  [
    "a new field",
    withItem({ fields: { title: field.text(), price: field.integer() } }),
    "item",
    { price: 3 },
    'holds a value for "price"',
  ],
  [
    "an upgrade",
    withItem({ fields: { title: field.text() }, upgrades: [shout] }),
    "item",
    {},
    "has had an upgrade that is not declared there",
  ],
])(
  "an instance whose code lacks %s holds the release, says why, and applies it once it is upgraded",
  async ([, newer, type, data, reason], { stages }) => {
    const cluster = await stages({ live: ["a"] }, { model: older });
    await cluster.level();
    await cluster.restart({ model: newer });
    await cluster.desk.publish(
      await cluster.desk.website(),
      await cluster.desk.add(type, { title: "New", ...data }),
    );
    await soon(() => cluster.status("a")).toMatchObject({
      health: "held",
      error: expect.stringContaining(`"New" ${reason}`),
    });
    expect(await cluster.a.count("heads")).toBe(0);
    await cluster.a.upgrade(newer);
    await cluster.mend("a");
    await cluster.level();
    await cluster.expectEqual("a");
  },
);

test("an instance with newer code upgrades what it gets, which is no drift before or after the author follows", async ({
  stages,
}) => {
  const newer = withItem(
    { renamedFrom: "item", fields: { title: field.text() }, upgrades: [shout] },
    "product",
  );
  const cluster = await stages({ live: ["a"] }, { model: older });
  const { desk, a } = cluster;
  await desk.publish(await desk.add("item", { title: "Early" }));
  await cluster.level();
  await a.upgrade(newer);
  await desk.publish(await desk.add("item", { title: "Late" }));
  await cluster.level();
  expect(await a.titles("product")).toEqual(["EARLY", "LATE"]);
  expect(await cluster.verify()).toMatchObject([{ drift: 0 }]);
  await cluster.restart({ model: newer });
  expect(await cluster.verify()).toMatchObject([{ drift: 0 }]);
  await cluster.expectEqual("a");
});

test("a second instance that hands back undoes nothing that members did on the first", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a", "b"] }, { model });
  const { a, b } = cluster;
  await cluster.level();
  const restore = await backUp(pool);
  const [changed, deleted] = await Promise.all(
    ["Old", "Deleted"].map((title) => cluster.desk.add("board", { title })),
  );
  await enrol(cluster.root, "mia");
  await cluster.level();
  await cluster.stop();
  await restore();
  await a.asCode(() =>
    content.update(board, changed, { title: "New" }).then(() => content.delete(board, deleted)),
  );
  await a.pool.query("update footlight.users set password_hash = 'new'");
  await cluster.restart();
  for (const key of ["a", "b"]) {
    await soon(() => cluster.status(key)).toMatchObject({ health: "conflict" });
    await cluster.ask(key, "hand-back");
    await cluster.level(key);
  }
  await cluster.level();
  expect([await b.titles("board"), await b.count("users where password_hash = 'new'")]).toEqual([["New"], 1]);
  expect(await cluster.clashes()).toContainEqual(
    expect.objectContaining({ replica: "live/b", lost: [["Title", "Old"]] }),
  );
});

test("a restored author does not commit what it had staged of a release that it has lost", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a"] }, { model });
  const { a, desk } = cluster;
  await cluster.level();
  await cluster.stop();
  const restore = await backUp(pool);
  await desk.publish(
    ...(await Promise.all(
      [1, 2, 3].map(() => desk.add("item", { title: "Lost", text: "x".repeat(1_500_000) })),
    )),
  );
  let pieces = 0;
  const proxy = await startProxy(a.url, ({ body }, pass) =>
    body.length > 1_000_000 && pieces++ > 0 ? undefined : pass(),
  );
  onTestFinished(proxy.stop);
  await cluster.restart({ urls: { a: proxy.url } });
  await soon(() => a.count("staged")).toBe(1);
  await cluster.stop();
  await restore();
  await desk.publish(await desk.add("item", { title: "New" }));
  await cluster.restart();
  await cluster.level();
  expect(await cluster.verify()).toMatchObject([{ drift: 0 }]);
  expect([await a.titles("item"), cluster.caller.logged.join()]).toEqual([
    ["New"],
    expect.not.stringContaining("differed"),
  ]);
});

test("instances follow by themselves when a stage is added after theirs, or the last is taken out", async ({
  stages,
}) => {
  const cluster = await stages({ staging: ["a"], www: ["b"] }, { model });
  for (const layout of [{ staging: ["a"] }, { staging: ["a"], www: ["b"] }]) {
    await cluster.level();
    await cluster.restart({ layout });
    await cluster.desk.publish(await cluster.desk.add("item", { title: "Next" }));
  }
  await cluster.level();
  await cluster.expectEqual("a", "staging");
  expect(await cluster.a.titles("item")).toEqual(["Next", "Next"]);
});
