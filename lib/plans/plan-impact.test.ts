import { expect } from "vitest";
import { confirmableAddToPlan, confirmableScheduleEntry } from "#lib/impact/operations";
import { system } from "#lib/operations/actor";
import { unpublish } from "#lib/publishing/unpublish";
import { test as base } from "../../test/database-test";
import { deskFor } from "../../test/desk";
import { titlesIn, TWO_STAGES } from "../../test/two-stages";
import { publishDuePlans } from "./carry-out";
import { addToPlan, aimPlan, namePlan, removeFromPlan } from "./gather";
import { listPlans, readPlan } from "./list-plans";
import { scheduleEntry, schedulePlan, unschedulePlan } from "./schedule";

const test = base.extend({
  desk: ({ author }, provide) => provide(deskFor({ ...author, topology: TWO_STAGES })),
  async site({ desk, home }, provide) {
    await desk.publish(home);
    const parent = await desk.page(home, "Parent");
    const { caller } = desk;
    async function named(...ids) {
      const { id } = await namePlan(caller, { name: "Spring" });
      await addToPlan(caller, { id, ids });
      return id;
    }
    await provide({ caller, named, parent, child: await desk.page(parent, "Child") });
  },
});

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000);
const ORPHAN = '"Child" is under "Parent", which is not published.';

test.for([false, true])(
  "a page under an unpublished parent can't be scheduled (newest: %s)",
  async (newest, { site }) => {
    const { caller, named, child } = site;
    await expect(scheduleEntry(caller, { id: child, at: inHours(1), newest })).rejects.toThrow(ORPHAN);
    await expect(schedulePlan(caller, { id: await named(child), at: inHours(1), newest })).rejects.toThrow(
      ORPHAN,
    );
    expect(await listPlans(caller, {})).toMatchObject([{ state: "open" }]);
  },
);

test("a schedule counts on those that come before it", async ({ site, desk, pool }) => {
  const { caller, parent, child } = site;
  await scheduleEntry(caller, { id: parent, at: inHours(2) });
  await expect(scheduleEntry(caller, { id: child, at: inHours(1) })).rejects.toThrow(ORPHAN);
  await scheduleEntry(caller, { id: child, at: inHours(3) });
  await scheduleEntry(caller, { id: parent, action: "unpublish", at: inHours(4) });
  await expect(scheduleEntry(caller, { id: child, at: inHours(5) })).rejects.toThrow(ORPHAN);
  expect(await desk.live(parent)).toBeUndefined();
  await pool.query("update footlight.plans set run_at = run_at - interval '210 minutes'");
  await publishDuePlans({ ...caller, actor: system });
  expect((await desk.live(child)).title).toBe("Child");
});

test("a schedule may take a slug that an earlier one frees", async ({ site, desk, home }) => {
  const { caller, parent } = site;
  await desk.publish(parent);
  await desk.edit(parent, {}, { slug: "old" });
  const next = await desk.page(home, "Next", {}, "parent");
  await expect(scheduleEntry(caller, { id: next, at: inHours(2) })).rejects.toThrow("is still used by");
  await scheduleEntry(caller, { id: parent, at: inHours(1) });
  expect((await scheduleEntry(caller, { id: next, at: inHours(2) })).state).toBe("scheduled");
});

test("a scheduled release can't be edited so that it would fail", async ({ site, desk, home }) => {
  const { caller, named, parent, child } = site;
  const id = await named(await desk.page(home, "Other"));
  await schedulePlan(caller, { id, at: inHours(1) });
  await expect(addToPlan(caller, { id, ids: [child] })).rejects.toThrow(ORPHAN);
  await addToPlan(caller, { id, ids: [parent, child] });
  await expect(removeFromPlan(caller, { id, ids: [parent] })).rejects.toThrow(ORPHAN);

  await aimPlan(caller, { id, stage: "preview" });
  await desk.publish(parent);
  await unpublish(caller, { ids: [parent], stage: "live" });
  await removeFromPlan(caller, { id, ids: [parent] });
  await expect(aimPlan(caller, { id, stage: "live" })).rejects.toThrow(
    `${ORPHAN} Publish "Parent" first. The problem is on Live.`,
  );
});

test("a scheduled release that would fail says so, and can be mended step by step", async ({
  site,
  desk,
}) => {
  const { caller, named, parent, child } = site;
  const second = await desk.page(parent, "Second");
  await desk.publish(parent);
  const id = await named(child, second);
  await schedulePlan(caller, { id, at: inHours(1) });
  await unpublish(caller, { ids: [parent] });
  await removeFromPlan(caller, { id, ids: [second] });
  expect((await readPlan(caller, { id })).refusal).toContain(ORPHAN);
  await addToPlan(caller, { id, ids: [parent] });
  expect((await readPlan(caller, { id })).refusal).toBeNull();
});

test("an author confirms what a schedule will do beyond the entry, also when adding to one", async ({
  site,
  desk,
  home,
}) => {
  const { caller, named, parent, child } = site;
  await desk.publish(parent, child);
  const input = { id: parent, action: "unpublish", stage: "live", at: inHours(2) };
  const { impact } = await confirmableScheduleEntry(caller, input);
  expect([titlesIn(impact), await listPlans(caller, {})]).toEqual([
    { live: { disappearing: ["Child", "Parent"] } },
    [],
  ]);
  expect((await confirmableScheduleEntry(caller, { ...input, confirmed: impact.fingerprint })).isDone).toBe(
    true,
  );

  const id = await named(await desk.page(home, "Other"));
  await schedulePlan(caller, { id, at: inHours(1) });
  const adding = await confirmableAddToPlan(caller, { id, ids: [parent], action: "unpublish" });
  expect(titlesIn(adding.impact).live).toEqual({ appearing: ["Other"], disappearing: ["Child", "Parent"] });
});

test("a stale form undoes no change to a release's name, stage or time", async ({ site }) => {
  const { caller, named, parent } = site;
  const id = await named(parent);
  await namePlan(caller, { id, name: "Summer" });
  await expect(namePlan(caller, { id, name: "Autumn", base: { name: "Spring" } })).rejects.toThrow(
    "changed to “Summer”",
  );
  await aimPlan(caller, { id, stage: "preview" });
  await aimPlan(caller, { id, stage: "live", base: { stage: "live" } });

  const [first, second] = [inHours(1), inHours(2)];
  const base = { at: first.toISOString(), timeZone: "UTC", newest: false };
  await schedulePlan(caller, { id, at: second });
  await schedulePlan(caller, { id, at: first, newest: true, base });
  expect(await readPlan(caller, { id })).toMatchObject({
    name: "Summer",
    stage: "preview",
    at: second,
    isPinned: false,
  });
  await expect(schedulePlan(caller, { id, at: inHours(3), base })).rejects.toMatchObject({
    code: "conflict",
  });
  await unschedulePlan(caller, { id });
  await expect(schedulePlan(caller, { id, at: first, base })).rejects.toThrow("changed to no time");
});
