import { content, defineEntity, field } from "footlight";
import { expect } from "vitest";
import { findHead } from "#lib/content/heads";
import { runJobs } from "#lib/jobs/runner";
import { system } from "#lib/operations/actor";
import { inScope } from "#lib/operations/scope";
import { readDashboard } from "#lib/overview/dashboard";
import { listReleases, readRelease } from "#lib/publishing/list-releases";
import { rollBack } from "#lib/publishing/roll-back";
import { ada, anonymous } from "../../test/authors";
import { test } from "../../test/database-test";
import { addAuthor } from "../../test/desk";
import { deskWith } from "../../test/model";
import { publishDuePlans, publishPlan } from "./carry-out";
import { readClock } from "./clock";
import { describeInstant } from "./describe-instant";
import { addToPlan, namePlan, removePlan } from "./gather";
import { listPlans, readPlan } from "./list-plans";
import { rehearse } from "./rehearse";
import { scheduleEntry, schedulePlan, unschedulePlan } from "./schedule";

const line = defineEntity("line", { fields: { title: field.text() } });
const play = defineEntity("play", {
  fields: { title: field.text({ required: true }), lines: field.children(line) },
});

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000);
const liveTitles = async (pool) =>
  (await pool.query("select title from footlight.heads where stage = 'live' order by 1")).rows.map(
    ({ title }) => title,
  );

/** As if the server had been down for a day. */
async function nextDay(pool, caller) {
  await pool.query("update footlight.plans set run_at = run_at - interval '1 day'");
  await Promise.all([1, 2, 3].map(() => publishDuePlans({ ...caller, actor: system })));
}

async function named(caller, ids) {
  const { id } = await namePlan(caller, { name: "Spring" });
  await addToPlan(caller, { id, ids });
  return id;
}

test.for([
  ["2027-03-28T02:30", "Europe/Berlin", "skipped", ["2027-03-28T01:30"]],
  ["2027-10-31T02:30", "Europe/Berlin", "repeated", ["2027-10-31T00:30", "2027-10-31T01:30"]],
  ["2027-10-31T03:00", "Europe/Berlin", "once", ["2027-10-31T02:00"]],
  ["2027-04-04T01:45", "Australia/Lord_Howe", "repeated", ["2027-04-03T14:45", "2027-04-03T15:15"]],
  ["2027-09-05T00:00", "America/Santiago", "skipped", ["2027-09-05T04:00"]],
])("%s in %s is %s", ([clock, zone, kind, instants]) => {
  expect(readClock(clock, zone)).toEqual({
    kind,
    instants: instants.map((instant) => new Date(`${instant}Z`)),
  });
});

test("a time is told with its zone", () => {
  expect(describeInstant(new Date("2027-07-01T00:05Z"), "America/New_York")).toBe(
    "30 Jun 2027, 20:05 (America/New York, GMT-4)",
  );
});

test("a schedule publishes the revision that was scheduled, with its child list, or else the newest", async ({
  author,
  pool,
}) => {
  const desk = deskWith(author, { entities: [play, line] });
  const [fixed, following] = [await desk.add("play"), await desk.add("play", { title: "Early" })];
  await desk.edit(fixed, { title: "Scheduled" }, { autosave: true });
  const first = await desk.add("line", { title: "First line" }, { parent: fixed });
  const plan = await scheduleEntry(desk.caller, { id: fixed, at: inHours(1) });
  await scheduleEntry(desk.caller, { id: following, at: inHours(1), newest: true });
  await desk.edit(fixed, { title: "Typed later" }, { autosave: true });
  await desk.edit(first, { title: "Changed line" });
  await desk.add("line", { title: "Second line" }, { parent: fixed });
  await desk.edit(following, { title: "Newest" });
  expect((await readPlan(desk.caller, plan)).items).toMatchObject([{ isBehind: true }]);

  await publishDuePlans(desk.caller);
  expect(await liveTitles(pool)).toEqual([]);
  await nextDay(pool, desk.caller);
  expect(await liveTitles(pool)).toEqual(["First line", "Newest", "Scheduled"]);
});

test("after downtime, schedules fire once each and in order, as their author", async ({
  author,
  desk,
  home,
  pool,
}) => {
  await addAuthor(pool, ada);
  await scheduleEntry(author, { id: home, action: "unpublish", at: inHours(3) });
  await scheduleEntry(author, { id: home, at: inHours(4) });
  await scheduleEntry(author, { id: home, at: inHours(2) });
  await nextDay(pool, author);
  await nextDay(pool, author);
  expect(await listReleases(author, {})).toMatchObject([
    { number: 2, unpublished: 1, author: "Ada" },
    { number: 1, published: 1 },
  ]);
  expect([await desk.live(home), await listPlans(author, {})]).toEqual([undefined, []]);
});

test("two job runners fire a schedule once, and not before its time", async ({
  author,
  desk,
  home,
  pool,
}) => {
  const at = new Date(Date.now() + 1500);
  await desk.asCode(() => content.schedule(home, { at }));
  const stops = await Promise.all([1, 2].map(() => runJobs(pool, { ...author, actor: system })));
  await expect
    .poll(() => liveTitles(pool), { timeout: 30_000 })
    .toEqual(["Home"])
    .finally(() => Promise.all(stops.map((stop) => stop())));
  const releases = await listReleases(author, {});
  expect(releases.map((release) => release.at >= at)).toEqual([true]);
});

test("what can't be scheduled is refused at once", async ({ author, desk, home }) => {
  await expect(scheduleEntry(author, { id: home, at: inHours(-1) })).rejects.toThrow("has passed");
  await expect(scheduleEntry(author, { id: home, at: inHours(1), timeZone: "Mars/Olympus" })).rejects.toThrow(
    "Choose a time zone",
  );
  await expect(
    scheduleEntry({ ...author, actor: anonymous }, { id: home, at: inHours(1) }),
  ).rejects.toMatchObject({ code: "unauthenticated" });
  await desk.edit(home, { title: "" });
  await expect(scheduleEntry(author, { id: home, at: inHours(1) })).rejects.toThrow(
    "Title: Fill in this field.",
  );
  expect(await listPlans(author, {})).toEqual([]);
});

test("a schedule that fails changes nothing, says why, and holds up no other", async ({ author, pool }) => {
  const desk = deskWith(author, { entities: [play, line] });
  const [kept, deleted, other, cancelled] = await Promise.all(
    ["Kept", "Deleted", "Other", "Cancelled"].map((title) => desk.add("play", { title })),
  );
  await schedulePlan(desk.caller, { id: await named(desk.caller, [kept, deleted]), at: inHours(1) });
  await scheduleEntry(desk.caller, { id: other, at: inHours(2) });
  await removePlan(desk.caller, await scheduleEntry(desk.caller, { id: cancelled, at: inHours(2) }));
  const postponed = await schedulePlan(desk.caller, {
    id: await named(desk.caller, [cancelled]),
    at: inHours(2),
  });
  await unschedulePlan(desk.caller, postponed);
  await desk.remove(deleted);
  await nextDay(pool, desk.caller);
  expect(await liveTitles(pool)).toEqual(["Other"]);
  expect((await readDashboard(desk.caller, {})).scheduled).toMatchObject([
    { state: "failed", error: expect.stringContaining('"Deleted" is in the trash') },
  ]);
});

test("a named release is rehearsed unseen, published as one, and rolled back", async ({
  author,
  pool,
  home,
}) => {
  const desk = deskWith(author, { entities: [play, line] });
  const { caller } = desk;
  const [changed, leaving] = [await desk.page(home, "Before"), await desk.page(home, "Leaving")];
  await desk.publish(home, changed, leaving);
  await desk.edit(changed, { title: "After" });
  await desk.edit(home, { title: "Not in it" });
  const added = await desk.add("play", { title: "" });
  const id = await named(caller, [changed, added, await desk.upload("File.txt", "x")]);
  await addToPlan(caller, { id, ids: [leaving], action: "unpublish" });
  await expect(publishPlan(caller, { id })).rejects.toThrow("can't be published yet");
  await desk.edit(added, { title: "Play" });
  const before = ["Before", "Home", "Leaving"];

  let end;
  const scope = await rehearse(caller, id, new Promise((resolve) => (end = resolve)));
  expect((await inScope(scope, () => content.list(play))).items).toMatchObject([{ title: "Play" }]);
  expect([(await findHead(scope.db, "live", home)).title, await findHead(scope.db, "live", leaving)]).toEqual(
    ["Home", undefined],
  );
  expect(await liveTitles(pool)).toEqual(before);
  end();

  expect(await publishPlan(caller, { id })).toEqual({ number: 2, published: 3, unpublished: 1 });
  expect(await liveTitles(pool)).toEqual(["After", "File", "Home", "Play"]);
  await expect(publishPlan(caller, { id })).rejects.toMatchObject({ code: "conflict" });
  await rollBack(caller, { number: 2 });
  expect([await liveTitles(pool), (await desk.draft(changed)).title]).toEqual([before, "After"]);
  expect(await listReleases(caller, {})).toMatchObject([{ undoes: 2 }, { name: "Spring" }, {}]);
  expect(
    (await readRelease(caller, { number: 2 })).items.map(({ hasChangedSince }) => hasChangedSince),
  ).toEqual([true, true, true, true]);
});

test("rolling back a deletion brings it out of the trash, and one that would break the tree is refused", async ({
  author,
  desk,
  home,
  pool,
}) => {
  await desk.publish(home);
  const parent = await desk.page(home, "Parent");
  await desk.publish(parent);
  await desk.publish(await desk.page(parent, "Child"));
  await expect(rollBack(author, { number: 2 })).rejects.toThrow('"Child" is still published under "Parent"');
  await desk.remove(parent);
  await rollBack(author, { number: 4 });
  expect([await liveTitles(pool), (await desk.draft(parent)).title]).toEqual([
    ["Child", "Home", "Parent"],
    "Parent",
  ]);
  await expect(rollBack(author, { number: 9 })).rejects.toThrow(
    "There is no release 9 that changed entries.",
  );
});
