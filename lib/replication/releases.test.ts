import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { content, defineArea, defineEntity, defineListener, field, transaction } from "footlight";
import { expect, onTestFinished } from "vitest";
import { saveRole } from "#lib/access/edit-roles";
import { restrict } from "#lib/access/restrict";
import { purge } from "#lib/content/purge";
import { listTrash } from "#lib/content/trash";
import { runJobs } from "#lib/jobs/runner";
import { cancelRelease } from "#lib/publishing/cancel";
import { publish } from "#lib/publishing/publish";
import { readStages } from "#lib/publishing/read-stages";
import { dumpOf } from "../../test/copies";
import { forward, startProxy } from "../../test/faults/proxy";
import { modelWith, noteBlock } from "../../test/model";
import { soon, test } from "../../test/stages";
import { backOff } from "./author/courier";
import { runCouriers } from "./author/couriers";

const item = defineEntity("item", { fields: { title: field.text(), text: field.text() } });
const model = modelWith({ entities: [item], areas: [defineArea("club", { roles: { patron: {} } })] });

async function filesOf({ dataDir }) {
  const found = await readdir(join(dataDir, "files"), { recursive: true, withFileTypes: true }).catch(
    () => [],
  );
  return Promise.all(
    found
      .filter((one) => one.isFile())
      .map(({ parentPath, name }) => readFile(join(parentPath, name), "utf8")),
  );
}

test("a release reaches the instances of its stage with its files, links, redirects, order, rules and roles", async ({
  stages,
}) => {
  const { desk, caller, p, a, level, expectEqual } = await stages(
    { preview: ["p"], live: ["a", "b"] },
    { model },
  );
  const home = await desk.website();
  const [first, second] = [await desk.page(home, "First"), await desk.page(home, "Second")];
  const notes = await desk.upload("notes.txt", "Some notes.");
  await desk.edit(first, {
    layout: "article",
    sections: { main: [noteBlock("n", "See", { link: { entry: second } })] },
  });
  await publish(caller, { ids: [home, notes], subtree: true, stage: "preview" });
  await level();
  expect([await p.titles(), await a.titles(), await filesOf(p), await filesOf(a)]).toEqual([
    ["First", "Second"],
    [],
    ["Some notes."],
    [],
  ]);

  await desk.publishAll(home, notes);
  await desk.edit(second, {}, { slug: "renamed" });
  await desk.move(second, home, "first");
  await desk.publish(second);
  await restrict(caller, { id: second, visitors: ["club:patron"] });
  await saveRole(caller, { id: "club:patron", name: "Friend", grants: [] });
  await level();
  for (const key of ["a", "b"]) await expectEqual(key);
  await expectEqual("p", "preview");
  expect(await Promise.all(["links", "former_addresses", "access_rules", "revisions"].map(a.count))).toEqual([
    1, 1, 1, 0,
  ]);
  expect(await a.count("roles where name = 'Friend'")).toBe(1);

  await desk.asCode(() => content.unpublish(notes, { stage: "live", wait: true }));
  expect([await filesOf(p), await filesOf(a)]).toEqual([["Some notes."], []]);
});

test("nothing of a draft, an embargo, an author or a cancelled release is in an instance's database or files", async ({
  stages,
  author,
}) => {
  const cluster = await stages({ preview: ["p"], live: ["a"] }, { model });
  const { desk, caller, a, p } = cluster;
  const home = await desk.website();
  const [page, draft] = [await desk.page(home, "Public"), await desk.page(home, "MARKER draft")];
  await desk.edit(page, {
    layout: "article",
    sections: { main: [noteBlock("n", "See", { link: { entry: draft } })] },
  });
  await desk.publish(home, page, await desk.upload("shown.txt", "Shown."));
  await desk.upload("draft.txt", "MARKER file");
  await restrict(caller, { id: draft, visitors: ["club"] });
  await publish(caller, {
    ids: [await desk.add("item", { title: "MARKER for the preview" })],
    stage: "preview",
  });
  await cluster.level();

  await cluster.stop();
  await desk.edit(page, { title: "MARKER cancelled" }, { slug: "marker" });
  await desk.publish(page);
  expect(await desk.asCode(() => content.cancel(page))).toEqual({ cancelled: 2, begun: 0 });
  await cluster.restart();
  await cluster.level();

  expect(await dumpOf(author.pool)).toMatch(/marker/i);
  expect(await dumpOf(p.pool)).toMatch(/marker/i);
  expect(await dumpOf(a.pool)).toContain("Public");
  expect(await dumpOf(a.pool)).not.toMatch(/marker|>Ada<|ada@/i);
  expect([await filesOf(a), await a.count("access_rules")]).toEqual([["Shown."], 0]);
});

test("an instance that is down delays neither the author nor the others, and catches up in one transfer", async ({
  stages,
  pool,
}) => {
  const { desk, caller, a, b, level, status, expectEqual } = await stages({ live: ["a", "b"] }, { model });
  const id = await desk.add("item", { title: "First" });
  await desk.publish(id);
  await level();
  b.cut();
  for (const title of ["Second", "Third"]) await desk.edit(id, { title }).then(() => desk.publish(id));
  expect(await desk.publish(id)).toMatchObject({ number: null });
  await level("a");
  expect([await a.titles("item"), await b.titles("item")]).toEqual([["Third"], ["First"]]);
  await soon(() => status("b")).toMatchObject({ health: "down", queued: 2, error: "The connection broke." });
  await soon(() => readStages(caller, { id })).toMatchObject([{ status: "published", awaited: ["b"] }]);

  await pool.query("delete from footlight.transfers");
  b.isDown = false;
  await soon(() => status("b")).toMatchObject({ health: "well", queued: 0 });
  await expectEqual("b");
  await soon(
    async () => (await pool.query("select size from footlight.transfers where replica = 'live/b'")).rows,
  ).toEqual([{ size: 1 }]);
  expect([0, 3, 8, 2000].map(backOff)).toEqual([50, 400, 10_000, 10_000]);
});

test("a deleted entry leaves the last stage first, and stays in the trash until every instance has confirmed", async ({
  stages,
  pool,
}) => {
  const { desk, caller, p, level, mend } = await stages({ preview: ["p"], live: ["a"] }, { model });
  const id = await desk.add("item", { title: "Old" });
  await desk.publish(id);
  await level();
  p.cut();
  await desk.asCode(() => content.delete(item, id));
  const { rows } = await pool.query(
    "select detail from footlight.audit where event = 'unpublished' order by id",
  );
  expect(rows.map(({ detail }) => detail.replace(/.* on /, ""))).toEqual(["Live", "Preview"]);
  await soon(() => listTrash(caller, {})).toMatchObject([{ awaited: ["Preview"] }]);
  await expect(purge(caller, { id })).rejects.toThrow('The instance "p" of Preview has not confirmed');
  await mend("p");
  await soon(() => listTrash(caller, {})).toMatchObject([{ awaited: [] }]);
  expect(await p.titles("item")).toEqual([]);
  expect(await purge(caller, { id })).toEqual({ count: 1 });
});

test("a large release and a large file go on from where they broke off, and nothing shows before the end", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a"] }, { model });
  const { desk, a } = cluster;
  await cluster.level();
  const sent = { piece: 0, file: 0 };
  const shown = [];
  const stagedSizes = [];
  const proxy = await startProxy(a.url, async ({ step, body }, pass) => {
    if (body.length < 500_000) return pass();
    shown.push(await a.count("heads"));
    const reply = await pass();
    stagedSizes.push(await a.count("staged"));
    return ++sent[step] % 2 === 0 ? reply : undefined;
  });
  onTestFinished(proxy.stop);
  await cluster.restart({ urls: { a: proxy.url } });
  const ids = [await desk.upload("long.txt", "a line\n".repeat(1_000_000))];
  for (let index = 0; index < 12; index++)
    ids.push(await desk.add("item", { title: `Item ${index}`, text: "x".repeat(900_000) }));
  await desk.asCode(() => content.publish(ids, { wait: true }));
  await cluster.expectEqual("a");
  expect(new Set(shown)).toEqual(new Set([0]));
  expect(sent.file).toBe(4);
  expect(stagedSizes.filter(Boolean)).toEqual([3, 5, 7, 9, 11, 13]);
  expect([(await filesOf(a))[0].length, await a.count("staged"), await a.count("file_pieces")]).toEqual([
    7_000_000, 0, 0,
  ]);
});

test("a file that the author has lost holds the release, with its name, until the asset is unpublished", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a"] }, { model, isStarted: false });
  const { desk, caller } = cluster;
  const id = await desk.upload("lost.txt", "Lost.");
  await desk.publish(id, await desk.add("item", { title: "With it" }));
  await caller.media.remove((await desk.draft(id)).data.file.hash);
  await cluster.restart();
  await soon(() => cluster.status("a")).toMatchObject({
    health: "held",
    error: expect.stringContaining('The file of "lost" is missing'),
  });
  expect(await cluster.a.count("heads")).toBe(0);
  await desk.asCode(() => content.unpublish(id, { wait: true }));
  expect(await cluster.a.titles("item")).toEqual(["With it"]);
});

test("listeners fire on an instance once it shows the release, with the key of its stage", async ({
  stages,
}) => {
  const heard = [];
  const listener = defineListener("hear", {
    on: ["published", "unpublished"],
    run: async ({ event, stage, entries }, { role }) =>
      void heard.push([role, stage, event, entries[0].title, await content.count(item)]),
  });
  const { desk, a } = await stages(
    { www: ["a"] },
    { model: modelWith({ entities: [item], listeners: [listener] }) },
  );
  onTestFinished(await runJobs(a.pool, a.caller));
  const id = await desk.add("item", { title: "News" });
  await desk.publish(id);
  await soon(() => heard).toEqual([["public", "www", "published", "News", 1]]);
  await desk.remove(id);
  await soon(() => heard.slice(1)).toEqual([["public", "www", "unpublished", "News", 0]]);
});

test("several author processes and concurrent publishes of one entry leave every instance with the last", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a", "b"] }, { model, concurrency: 1 });
  const { desk, root, sending } = cluster;
  onTestFinished(runCouriers(root, sending));
  const id = await desk.add("item");
  const publishMany = () =>
    Promise.all(
      Array.from({ length: 6 }, (_, index) =>
        desk.asCode(() =>
          content.update(item, id, { title: `${Math.random()} ${index}` }).then(() => content.publish(id)),
        ),
      ),
    );
  await publishMany();
  await cluster.stop();
  await publishMany();
  await cluster.level();
  for (const key of ["a", "b"]) await cluster.expectEqual(key);
  expect(await cluster.a.titles("item")).toEqual([(await desk.draft(id)).title]);
});

test("code returns at once or waits, and a signal ends the waiting and not the release", async ({
  stages,
}) => {
  const { desk, a, level, mend } = await stages({ live: ["a"] }, { model });
  const [one, two] = [await desk.add("item", { title: "One" }), await desk.add("item", { title: "Two" })];
  await desk.asCode(() => content.publish(one, { wait: true }));
  expect(await a.titles("item")).toEqual(["One"]);
  a.cut();
  await expect(
    desk.asCode(() => content.publish(two, { signal: AbortSignal.timeout(200) })),
  ).rejects.toMatchObject({ name: "TimeoutError" });
  expect(await desk.asCode(() => content.delete(item, one))).toEqual({ count: 1 });
  await expect(desk.asCode(() => transaction(() => content.publish(two, { wait: true })))).rejects.toThrow(
    "can't be waited for inside one",
  );
  await mend("a");
  await level();
  expect(await a.titles("item")).toEqual(["Two"]);
});

test("code publishes and deletes at a time, and can wait for that too", async ({ stages, pool }) => {
  const { desk, root, a } = await stages({ live: ["a"] }, { model });
  await pool.query(
    "insert into footlight.users (id, area, name, email, email_key, security_stamp, created_at, roles) values ($1, 'admin', 'Ada', 'a', 'a', '', now(), '{admin:administrator}')",
    [desk.caller.actor.id],
  );
  onTestFinished(await runJobs(pool, root));
  const id = await desk.add("item", { title: "Later" });
  const soonAfter = () => ({ at: new Date(Date.now() + 300), wait: true });
  await desk.asCode(() => content.publish(id, soonAfter()));
  expect(await a.titles("item")).toEqual(["Later"]);
  await desk.asCode(() => content.delete(item, id, soonAfter()));
  expect([await a.titles("item"), (await listTrash(root, {})).length]).toEqual([[], 1]);
});

test("cancelling stops, whole, what is scheduled or waiting, and leaves what has begun", async ({
  stages,
  pool,
}) => {
  const cluster = await stages({ live: ["a"] }, { model });
  const { desk, a } = cluster;
  const [one, two, three] = await Promise.all(
    ["One", "Two", "Three"].map((title) => desk.add("item", { title })),
  );
  await cluster.level();
  await cluster.restart({ isPaused: true });
  const at = new Date(Date.now() + 60_000);
  for (const options of [{ at }, { at }, {}]) await desk.asCode(() => content.publish([one, two], options));
  await desk.publish(three);
  expect((await pool.query("select from footlight.plans")).rowCount).toBe(1);
  await soon(() => cluster.status("a")).toMatchObject({ health: "paused", queued: 2 });
  expect(await desk.asCode(() => content.cancel(two))).toEqual({ cancelled: 2, begun: 0 });
  expect([
    await desk.live(one),
    (await pool.query("select from footlight.plans")).rowCount,
    await a.count("heads"),
  ]).toEqual([undefined, 0, 0]);

  const proxy = await startProxy(a.url, ({ step }, pass) => (step === "piece" ? undefined : pass()));
  onTestFinished(proxy.stop);
  await cluster.restart({ urls: { a: proxy.url } });
  await soon(() => cluster.status("a")).toMatchObject({ health: "down", queued: 1 });
  expect(await desk.asCode(() => content.cancel(three))).toEqual({ cancelled: 0, begun: 1 });
  const { rows } = await pool.query("select number from footlight.release_items where entry_id = $1", [
    three,
  ]);
  await expect(cancelRelease(cluster.caller, rows[0])).rejects.toThrow("Roll it back instead.");
  await cluster.restart();
  await cluster.level();
  expect(await a.titles("item")).toEqual(["Three"]);
});

test.for([[[1, 2]], [[2, 1]]])(
  "two cancelled releases of one entry leave nothing of either, in the order %j",
  async ([order], { stages }) => {
    const cluster = await stages({ live: ["a"] }, { model });
    const { desk, a, caller } = cluster;
    const home = await desk.website();
    const page = await desk.page(home, "Shown");
    const { number } = await desk.publish(home, page);
    await cluster.level();
    await cluster.stop();
    for (const slug of ["marker-1", "marker-2"])
      await desk.edit(page, { title: slug }, { slug }).then(() => desk.publish(page));
    for (const step of order) await cancelRelease(caller, { number: number + step });
    await cluster.restart();
    await cluster.level();
    expect(await a.titles()).toEqual(["Shown"]);
    expect(await dumpOf(a.pool)).not.toContain("marker");
  },
);

test("two processes on one instance's database take the pieces of a release and of a file in turns", async ({
  stages,
}) => {
  const cluster = await stages({ live: ["a"] }, { model, isStarted: false });
  const { desk, a } = cluster;
  const urls = [a.url, await a.addProcess()];
  const proxy = await startProxy(a.url, (request) => forward(urls.reverse()[0], request));
  onTestFinished(proxy.stop);
  const ids = [await desk.upload("long.txt", "a line\n".repeat(700_000))];
  for (const title of ["One", "Two", "Three"])
    ids.push(await desk.add("item", { title, text: "x".repeat(1_100_000) }));
  await desk.publish(...ids);
  await cluster.restart({ urls: { a: proxy.url } });
  await cluster.level();
  await cluster.expectEqual("a");
  expect((await filesOf(a))[0]).toHaveLength(4_900_000);
  for (const url of urls) await soon(async () => (await fetch(url)).status).toBe(200);
});
