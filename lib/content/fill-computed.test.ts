import { content, defineEntity, field } from "footlight";
import { expect, vi } from "vitest";
import { system } from "#lib/operations/actor";
import { scheduleEntry } from "#lib/plans/schedule";
import { promote } from "#lib/publishing/promote";
import { publish } from "#lib/publishing/publish";
import { rollBack } from "#lib/publishing/roll-back";
import { decideReview, requestReview } from "#lib/review/review";
import { ada, ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { addAuthor } from "../../test/desk";
import { deskWith } from "../../test/model";
import { backfillComputed } from "./align/backfill";
import { alignWithModel } from "./align/index";
import { findHead } from "./heads";

const stages = ["preview", "live"].map((key) => ({ key, name: key, label: key, instances: [] }));
const REFUSED = `"Order" can't be published yet. Zone: This could not be worked out. No signal.`;

const upperCase = ({ postcode }) => postcode.toUpperCase();
function noSignal() {
  throw new Error("No signal");
}

/** Without a handler, the code as it was before the field was added. */
function deskFor(author, compute?, { options = {}, ...entity } = {}) {
  const fields = {
    title: field.text(),
    postcode: field.text(),
    town: field.text(),
    ...(compute && { zone: field.computed(field.text(options), { from: ["postcode"], compute }) }),
  };
  const staged = { ...author, topology: { role: "author", stages } };
  return deskWith(staged, { entities: [defineEntity("order", { fields, ...entity })] });
}

async function start({ caller }) {
  await alignWithModel({ ...caller, actor: system });
  await backfillComputed({ ...caller, actor: system });
}

const ORDER = { title: "Order", postcode: "tr1" };

test("an entry whose computed field throws can't be published or scheduled, and the field is named", async ({
  author,
}) => {
  const desk = deskFor(author, noSignal, { options: { required: true } });
  const id = await desk.add("order", ORDER);
  await expect(desk.publish(id)).rejects.toMatchObject({
    message: REFUSED,
    problems: [{ entry: id, path: ["zone"] }],
  });
  await expect(scheduleEntry(desk.caller, { id, at: new Date(Date.now() + 1e9) })).rejects.toThrow(REFUSED);
  expect(await desk.live(id)).toBeUndefined();
});

test("a save that publishes is refused if a computed field throws", async ({ author }) => {
  await expect(deskFor(author, noSignal, { publishOnSave: true }).add("order", ORDER)).rejects.toThrow(
    REFUSED,
  );
});

test("once the handler works again, publishing fills the value on every stage and in the draft", async ({
  author,
}) => {
  const id = await deskFor(author, noSignal).add("order", ORDER);
  const desk = deskFor(author, upperCase);
  await desk.publish(id);
  const { revision, data } = await desk.live(id);
  expect(data.zone).toBe("TR1");
  for (const stage of ["preview", "draft"])
    expect((await findHead(author.db, stage, id)).revision).toBe(revision);
});

test("a version from before the field was added gets its value when it is released, or is refused", async ({
  author,
}) => {
  const before = deskFor(author);
  const id = await before.add("order", ORDER);
  await publish(before.caller, { ids: [id], stage: "preview" });
  await before.edit(id, { postcode: "pending" });
  await expect(promote(deskFor(author, noSignal).caller, { ids: [id] })).rejects.toThrow(REFUSED);
  await promote(deskFor(author, upperCase).caller, { ids: [id] });
  expect((await before.live(id)).data).toMatchObject({ postcode: "tr1", zone: "TR1" });
});

test("a rollback to before the field was added fills it, or is refused", async ({ author }) => {
  const before = deskFor(author);
  const id = await before.add("order", ORDER);
  await before.publish(id);
  await before.edit(id, { postcode: "pl2" });
  const { number } = await before.publish(id);
  await expect(rollBack(deskFor(author, noSignal).caller, { number })).rejects.toThrow(REFUSED);
  await rollBack(deskFor(author, upperCase).caller, { number });
  expect((await before.live(id)).data.zone).toBe("TR1");
});

test("a new computed field is filled on each stage from that stage's own text, once", async ({ author }) => {
  const before = deskFor(author);
  const [changed, settled] = [await before.add("order", ORDER), await before.add("order", ORDER)];
  await before.publish(changed, settled);
  await before.edit(changed, { postcode: "previewed" });
  await publish(before.caller, { ids: [changed], stage: "preview" });
  await before.edit(changed, { postcode: "pending", town: "Typed" });
  await start(before);

  const compute = vi.fn((values, { fill }) => {
    fill({ town: "Filled" });
    return upperCase(values);
  });
  const desk = deskFor(author, compute);
  await start(desk);
  await start(desk);
  expect((await desk.live(changed)).data).toEqual({ ...ORDER, zone: "TR1" });
  expect((await findHead(author.db, "preview", changed)).data.zone).toBe("PREVIEWED");
  expect((await desk.draft(changed)).data).toMatchObject({ zone: "PENDING", town: "Typed" });
  expect((await desk.draft(settled)).revision).toBe((await desk.live(settled)).revision);
  expect(compute).toHaveBeenCalledTimes(4);
});

test("a handler that fills a published entry reads no other entry's draft", async ({ author }) => {
  const before = deskFor(author);
  const [id, other] = [await before.add("order", ORDER), await before.add("order", { title: "Published" })];
  await before.publish(id, other);
  await before.edit(other, { title: "Pending" });
  const desk = deskFor(author, async () => (await content.get(desk.entity("order"), other)).data.title);
  await start(desk);
  expect((await desk.live(id)).data.zone).toBe("Published");
});

test("a handler that fails for one entry stops neither the start nor the others, and is tried again", async ({
  author,
}) => {
  const before = deskFor(author);
  const [bad, good] = [await before.add("order", ORDER), await before.add("order", { postcode: "pl2" })];
  await before.publish(bad, good);
  await start(deskFor(author, (values) => (values.postcode === "tr1" ? noSignal() : upperCase(values))));
  expect([(await before.live(bad)).data.zone, (await before.live(good)).data.zone]).toEqual([
    undefined,
    "PL2",
  ]);
  expect(author.logged.join()).toContain("still lack a computed value");
  await start(deskFor(author, upperCase));
  expect((await before.live(bad)).data.zone).toBe("TR1");
});

test("an approval outlives the arrival of a computed field", async ({ author, pool }) => {
  for (const one of [ada, ben]) await addAuthor(pool, one);
  const before = deskFor(author, undefined, { requiresApproval: true });
  const id = await before.add("order", ORDER);
  const review = await requestReview(before.caller, await before.based(id));
  await decideReview({ ...before.caller, actor: ben }, { id: review.id, isApproved: true });

  const desk = deskFor(author, upperCase, { requiresApproval: true });
  await start(desk);
  await desk.publish(id);
  expect((await desk.live(id)).data.zone).toBe("TR1");
});
