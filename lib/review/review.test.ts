import { defineEntity, field } from "footlight";
import { expect } from "vitest";
import { addRole, saveRole } from "#lib/access/edit-roles";
import { restrict } from "#lib/access/restrict";
import { newId } from "#lib/content/ids";
import { publishDuePlans } from "#lib/plans/carry-out";
import { listPlans } from "#lib/plans/list-plans";
import { scheduleEntry } from "#lib/plans/schedule";
import { promote } from "#lib/publishing/promote";
import { publish } from "#lib/publishing/publish";
import { publishMove } from "#lib/publishing/publish-move";
import { rollBack } from "#lib/publishing/roll-back";
import { unpublish } from "#lib/publishing/unpublish";
import { openApi } from "../../test/api";
import { ada, ben } from "../../test/authors";
import { addAuthor, deskFor } from "../../test/desk";
import { modelWith, noteBlock } from "../../test/model";
import { test } from "../../test/stages";
import { addComment, listComments, resolveThread } from "./comments";
import { readReview } from "./read";
import { decideReview, requestReview } from "./review";
import { setApprovalRule } from "./rules";

const title = field.text();
const entities = [
  defineEntity("menu", { requiresApproval: true, fields: { title, dishes: field.children("dish") } }),
  defineEntity("dish", { fields: { title } }),
  defineEntity("notice", { publishOnSave: true, requiresApproval: true, fields: { title } }),
];
const model = modelWith({ entities });

/** Ada writes, and Ben reviews. */
async function open(caller) {
  const desk = deskFor({ ...caller, model });
  for (const one of [ada, ben]) await addAuthor(caller.pool, one);
  const reviewer = { ...desk.caller, actor: ben };
  const ask = async (id, more = {}) =>
    (await requestReview(desk.caller, { ...(await desk.based(id)), ...more })).id;
  return {
    ...{ desk, reviewer, ask },
    approve: async (id) => decideReview(reviewer, { id: await ask(id), isApproved: true }),
    require: (subject) => setApprovalRule(desk.caller, { subject, isRequired: true }),
    mails: async () =>
      (await caller.pool.query("select recipient, subject from footlight.mails order by id")).rows.map(
        (row) => Object.values(row).join(": "),
      ),
  };
}

const isRefused = (deed) => expect(deed).rejects.toMatchObject({ code: "needs-approval" });

test("a page in a subtree is published only as it was approved, and both sides are told", async ({
  author,
  home,
}) => {
  const { desk, reviewer, ask, require, mails } = await open(author);
  const legal = await desk.page(home, "Legal");
  const terms = await desk.page(legal, "Terms");
  await desk.publishAll(home);
  await require(legal);
  await desk.edit(terms, { title: "New terms" }, { autosave: true });
  await isRefused(desk.publishAll(home));
  await desk.publish(await desk.page(home, "Elsewhere"));

  const first = await ask(terms, { message: "Please" });
  await expect(decideReview(desk.caller, { id: first, isApproved: true })).rejects.toThrow(
    "someone else must decide",
  );
  await expect(decideReview(reviewer, { id: first, isApproved: false })).rejects.toThrow(
    "Say what should be changed.",
  );
  await decideReview(reviewer, { id: first, isApproved: false, note: "Too short" });
  await isRefused(desk.publish(terms));

  const second = await ask(terms);
  await desk.edit(terms, { title: "Slipped in" }, { autosave: true });
  expect(await readReview(reviewer, { id: second })).toMatchObject({
    isBehind: true,
    mayDecide: true,
    parts: [{ title: "New terms", differences: [{ place: "Title" }] }],
  });
  await decideReview(reviewer, { id: second, isApproved: true });
  await isRefused(desk.publish(terms));
  await desk.edit(terms, { title: "New terms" });
  await desk.publish(terms);
  expect(await mails()).toEqual([
    "ben@example.org: Ada asks you to review “New terms”",
    "ada@example.org: Ben has sent back “New terms”",
    "ben@example.org: Ada asks you to review “New terms”",
    "ada@example.org: Ben has approved “Slipped in”",
  ]);
});

test("a move is no way out, while a new order, a rollback and unpublishing need no approval", async ({
  author,
  home,
}) => {
  const { desk, approve, require } = await open(author);
  const legal = await desk.page(home, "Legal");
  const [terms] = [await desk.page(legal, "Terms"), await desk.page(legal, "Privacy")];
  await desk.publishAll(home).then(() => require(legal));
  await desk.move(terms, legal, "last").then(() => publishMove(desk.caller, { id: terms }));
  await desk.move(terms, home);
  await isRefused(desk.publish(terms));
  await isRefused(publishMove(desk.caller, { id: terms }));
  await approve(terms);
  await rollBack(desk.caller, await desk.publish(terms));
  expect(await unpublish(desk.caller, { ids: [terms] })).toMatchObject({ unpublished: 1 });
});

test("the rule holds for schedules, the API and a later stage", async ({ author, stages, pool }) => {
  const { caller, root } = await stages({ preview: [], live: [] }, { model });
  const { desk, approve } = await open(caller);
  const id = await desk.add("menu", { title: "Lunch" });
  await publish(caller, { ids: [id], stage: "preview" });
  await isRefused(promote(caller, { ids: [id] }));
  expect(
    (await (await openApi({ ...author, model })).post("releases", { stage: "live", publish: [id] })).body,
  ).toMatchObject({ status: 403, code: "needs-approval", errors: [{ entry: id }] });

  const at = new Date("2099-01-01");
  const fire = () =>
    pool.query("update footlight.plans set run_at = now()").then(() => publishDuePlans(root));
  await isRefused(scheduleEntry(caller, { id, at }));
  await scheduleEntry(root, { id, at, newest: true }).then(fire);
  expect([await desk.live(id), await listPlans(caller, {})]).toMatchObject([
    undefined,
    [{ state: "failed", error: expect.stringContaining("needs approval") }],
  ]);
  await approve(id).then(() => scheduleEntry(caller, { id, at }));
  await desk
    .edit(id, { title: "Dinner" })
    .then(() => approve(id))
    .then(fire);
  expect((await desk.live(id)).title).toBe("Lunch");
});

test("a child list is approved with its owner, and a save that would publish stays a draft", async ({
  author,
}) => {
  const { desk, approve } = await open(author);
  const menu = await desk.add("menu");
  const soup = await desk.add("dish", { title: "Soup" }, { parent: menu });
  await approve(menu).then(() => desk.publish(menu));
  await desk.edit(soup, { title: "Stew" });
  for (const id of [menu, soup]) await isRefused(desk.publish(id));
  await desk.remove(soup);
  await isRefused(desk.publish(menu));
  await approve(menu);
  expect(await desk.publish(menu)).toMatchObject({ unpublished: 1 });
  expect(await desk.live(await desk.add("notice"))).toBeUndefined();
});

test("only those who may approve an entry and see it are asked, and can decide", async ({ author }) => {
  const { desk, ask, mails } = await open(author);
  const role = await saveRole(desk.caller, {
    ...(await addRole(desk.caller, { area: "admin", name: "Chef" })),
    grants: ["menu:approve"],
  });
  const cy = {
    ...ben,
    id: newId(),
    name: "Cy",
    email: "cy@example.org",
    roles: [role.id],
    grants: role.grants,
  };
  await addAuthor(author.pool, cy);
  const [shown, hidden, notice] = [await desk.add("menu"), await desk.add("menu"), await desk.add("notice")];
  await restrict(desk.caller, { id: hidden, readers: [] });
  const decide = async (entry) =>
    decideReview({ ...desk.caller, actor: cy }, { id: await ask(entry), isApproved: true });
  for (const id of [hidden, notice]) await expect(decide(id)).rejects.toMatchObject({ code: "not-found" });
  expect((await mails()).join()).not.toContain("cy@");
  await decide(shown);
  expect((await mails()).join()).toContain("cy@");
});

test("a comment stays with its component when that moves or goes, is resolved, and opens again with a reply", async ({
  author,
  desk,
  home,
}) => {
  await desk.edit(home, { sections: { main: [noteBlock("n")] } });
  await addComment(author, { id: home, path: "sections.main.n.fields.text", text: " <b>Why?</b> " });
  await expect(addComment(author, { id: home, path: "nowhere", text: "Hm" })).rejects.toThrow(
    "no longer there",
  );
  const read = async () => (await listComments(author, { id: home })).threads[0];
  const { id: thread } = await read();
  await desk.edit(home, { sections: { aside: [noteBlock("n")] } });
  await resolveThread(author, { thread, isResolved: true });
  expect(await read()).toMatchObject({ place: "Aside › Note › Text", resolvedBy: "Ada", isAdrift: false });
  await desk.edit(home, { sections: {} });
  await addComment({ ...author, actor: ben }, { id: home, thread, text: "Because" });
  expect(await read()).toMatchObject({
    resolvedBy: null,
    isAdrift: true,
    comments: [{ text: "<b>Why?</b>" }, { authorName: "Ben" }],
  });

  await restrict(author, { id: home, readers: [] });
  const outsider = { ...author, actor: { ...ben, roles: [], grants: ["*:read"] } };
  for (const deed of [
    () => listComments(outsider, { id: home }),
    () => resolveThread(outsider, { thread, isResolved: true }),
  ])
    await expect(deed()).rejects.toMatchObject({ code: "not-found" });
});
