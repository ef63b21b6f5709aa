import { content } from "footlight";
import { expect } from "vitest";
import { findHead } from "#lib/content/heads";
import { publishPlan } from "#lib/plans/carry-out";
import { scheduleEntry } from "#lib/plans/schedule";
import { test } from "../../test/stages";
import { promote } from "./promote";
import { publish } from "./publish";
import { publishMove } from "./publish-move";
import { readStages } from "./read-stages";
import { rollBack } from "./roll-back";
import { unpublish } from "./unpublish";

const THREE = { test: [], preview: [], www: [] };

async function open(stages) {
  const cluster = await stages(THREE);
  const { desk, caller } = cluster;
  const home = await desk.website();
  await desk.publish(home);
  const id = await desk.page(home, "First");
  const headsOf = () =>
    Promise.all(["test", "preview", "live"].map((stage) => findHead(caller.db, stage, id)));
  return { ...cluster, home, id, headsOf, titles: async () => (await headsOf()).map((head) => head?.title) };
}

test("content passes the stages in order, and leaves them from the last back", async ({ stages }) => {
  const { caller, desk, id, titles } = await open(stages);
  await publish(caller, { ids: [id], stage: "www" });
  await desk.edit(id, { title: "Second" });
  await publish(caller, { ids: [id], stage: "preview" });
  expect(await titles()).toEqual(["Second", "Second", "First"]);
  expect((await readStages(caller, { id })).map(({ key, status }) => `${key} ${status}`)).toEqual([
    "test published",
    "preview published",
    "www changed",
  ]);
  await unpublish(caller, { ids: [id], stage: "preview" });
  expect(await titles()).toEqual(["Second", undefined, undefined]);
  await expect(publish(caller, { ids: [id], stage: "qa" })).rejects.toThrow(
    'There is no stage "qa". Use "test", "preview" or "www".',
  );
});

test("what a stage shows goes on to the next without the draft's later changes", async ({ stages }) => {
  const { caller, desk, id, titles } = await open(stages);
  await publish(caller, { ids: [id], stage: "test" });
  await desk.edit(id, { title: "Unfinished" });
  await expect(promote(caller, { ids: [id], stage: "www" })).rejects.toThrow("This is not on Preview.");
  expect((await readStages(caller, { id })).map(({ canPromote }) => canPromote)).toEqual([
    false,
    true,
    false,
  ]);
  await promote(caller, { ids: [id], stage: "preview" });
  expect(await titles()).toEqual(["First", "First", undefined]);
});

test("a release that one stage refuses changes none", async ({ stages }) => {
  const { caller, desk, id, titles } = await open(stages);
  await publish(caller, { ids: [id], stage: "test" });
  const child = await desk.page(id, "Child");
  await expect(desk.publish(child)).rejects.toThrow(/is not published.* The problem is on Preview\./);
  expect([await findHead(caller.db, "test", child), await titles()]).toEqual([
    undefined,
    ["First", undefined, undefined],
  ]);
});

test("a move alone keeps each stage's own text, and a rollback leaves no stage with what the one before lacks", async ({
  stages,
}) => {
  const { caller, desk, home, id, headsOf, titles } = await open(stages);
  const parent = await desk.page(home, "Parent");
  const { number } = await desk.publish(id, parent);
  await desk.edit(id, { title: "Second" });
  await publish(caller, { ids: [id], stage: "test" });
  await desk.move(id, parent);
  await publishMove(caller, { id });
  expect((await headsOf()).map((head) => [head.title, head.parent])).toEqual(
    ["Second", "First", "First"].map((title) => [title, parent]),
  );
  await rollBack(caller, { number, stage: "preview" });
  expect(await titles()).toEqual([undefined, undefined, undefined]);
});

test("a schedule goes as far as its stage, and does not put back what an earlier stage has got since", async ({
  stages,
}) => {
  const { caller, desk, id, titles } = await open(stages);
  const plan = await scheduleEntry(caller, { id, stage: "preview", at: new Date(Date.now() + 60_000) });
  await desk.edit(id, { title: "Second" });
  await desk.asCode(() => content.publish(id, { stage: "test" }));
  await publishPlan(caller, { id: plan.id });
  expect(await titles()).toEqual(["Second", "First", undefined]);
});

test("a stage that is taken out is emptied, and one that is put in starts with what the next one shows", async ({
  stages,
}) => {
  const { caller, desk, id, titles, restart } = await open(stages);
  await desk.publish(id);
  await desk.edit(id, { title: "Second" });
  await publish(caller, { ids: [id], stage: "preview" });
  await restart({ layout: { live: [] } });
  expect(await titles()).toEqual([undefined, undefined, "First"]);
  await restart();
  expect([await titles(), (await desk.draft(id)).title]).toEqual([["First", "First", "First"], "Second"]);
});
