import { expect } from "vitest";
import { decideReview, requestReview } from "#lib/review/review";
import { setApprovalRule } from "#lib/review/rules";
import { ada, ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { addAuthor } from "../../test/desk";
import { FAILED, open } from "../../test/editing";
import { findRevision } from "./find-revision";
import { restoreRevision } from "./restore-revision";
import { compareRevisions, readTimeline } from "./timeline";

/** The same author in another tab, whose autosaves this tab's would replace. */
async function clashOverTitle(desk, id) {
  const tab = await open(desk.caller, id);
  tab.set("title", "Mine");
  await desk.edit(id, { title: "Theirs", description: "Only theirs" }, { autosave: true });
  await tab.session.flush();
  return tab;
}

async function losersOf(author, id) {
  const lost = (await readTimeline(author, { id })).moments.filter(({ lostAs }) => lostAs);
  return Promise.all(
    lost.map(async (moment) => ({ ...moment, ...(await findRevision(author, id, moment.id)) })),
  );
}

test("my losing version is in the history and can be restored, but is neither the draft nor published", async ({
  author,
  desk,
  home,
}) => {
  const { session, set } = await clashOverTitle(desk, home);
  await session.resolve({ title: "theirs" });
  expect((await desk.draft(home)).title).toBe("Theirs");
  set("seoTitle", "Later");
  await session.flush();
  await desk.publish(home);
  expect((await desk.live(home)).title).toBe("Theirs");

  const losers = await losersOf(author, home);
  expect(losers).toMatchObject([
    { title: "Mine", lostAs: "unsaved", isDraft: false, isLive: false, releases: [] },
  ]);
  const restored = await restoreRevision(author, {
    ...(await desk.based(home)),
    revision: losers[0].revision,
  });
  expect(restored.data).toMatchObject({ title: "Mine", description: "Only theirs" });
});

test("the next version is compared with the draft before it, and not with the losing one", async ({
  author,
  desk,
  home,
}) => {
  const { session } = await clashOverTitle(desk, home);
  await session.resolve({ title: "theirs" });
  const { revision } = await desk.edit(home, { seoTitle: "Later" });
  const { moments } = await readTimeline(author, { id: home });
  expect(moments.slice(0, 2).map(({ changed }) => changed)).toEqual([["Search title"], ["Title"]]);
  expect((await compareRevisions(author, { id: home, to: revision })).differences).toHaveLength(1);
});

test("their losing version outlives the autosaves that follow", async ({ author, desk, home }) => {
  const { session, set } = await clashOverTitle(desk, home);
  await session.resolve({ title: "mine" });
  await session.flush();
  set("title", "Mine, longer");
  await session.flush();
  expect((await desk.draft(home)).title).toBe("Mine, longer");
  expect(await losersOf(author, home)).toMatchObject([{ title: "Theirs", lostAs: "draft" }]);
});

test("their words are kept even if they have autosaved again while I chose", async ({
  author,
  desk,
  home,
}) => {
  const { session } = await clashOverTitle(desk, home);
  await desk.edit(home, { seoTitle: "Typed on" }, { autosave: true });
  await session.resolve({ title: "mine" });
  await session.flush();
  expect((await desk.draft(home)).data).toMatchObject({ title: "Mine", seoTitle: "Typed on" });
  expect(await losersOf(author, home)).toMatchObject([{ title: "Theirs" }]);
});

test("a choice waits until the losing words are stored, and a retry stores them once", async ({
  author,
  desk,
  home,
}) => {
  const { session, faults, view } = await clashOverTitle(desk, home);
  faults.push((send) => send().then(() => FAILED));
  expect(await session.resolve({ title: "theirs" })).toEqual(FAILED);
  expect(view().conflict.clashes).toMatchObject([{ mine: "Mine" }]);
  await session.resolve({ title: "theirs" });
  expect(view().document.data.title).toBe("Theirs");
  expect(await losersOf(author, home)).toHaveLength(1);
});

test("words typed while the choice is on its way are kept too", async ({ author, desk, home }) => {
  const { session, faults, set } = await clashOverTitle(desk, home);
  faults.push((send) => send().finally(() => set("title", "Mine, longer")));
  await session.resolve({ title: "theirs" });
  expect((await losersOf(author, home)).map(({ title }) => title)).toContain("Mine, longer");
});

test("a losing version neither ends the draft's approval nor shares in it", async ({
  author,
  desk,
  home,
  pool,
}) => {
  for (const one of [ada, ben]) await addAuthor(pool, one);
  await setApprovalRule(author, { subject: home, isRequired: true });
  const { session } = await clashOverTitle(desk, home);
  const review = await requestReview(author, await desk.based(home));
  await decideReview({ ...author, actor: ben }, { id: review.id, isApproved: true });
  await session.resolve({ title: "theirs" });
  await desk.publish(home);

  const [{ revision }] = await losersOf(author, home);
  await restoreRevision(author, { ...(await desk.based(home)), revision });
  await expect(desk.publish(home)).rejects.toMatchObject({ code: "needs-approval" });
});
