import { defineEntity, field } from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { uploadFile } from "#lib/assets/add-asset";
import { readDashboard } from "#lib/overview/dashboard";
import { publishDuePlans, publishPlan } from "#lib/plans/carry-out";
import { addToPlan, namePlan } from "#lib/plans/gather";
import { listPlans } from "#lib/plans/list-plans";
import { scheduleEntry } from "#lib/plans/schedule";
import { promote } from "#lib/publishing/promote";
import { publish } from "#lib/publishing/publish";
import { unpublish } from "#lib/publishing/unpublish";
import { openApi } from "../../test/api";
import { ada, ben } from "../../test/authors";
import { addAuthor, deskFor } from "../../test/desk";
import { modelWith } from "../../test/model";
import { test } from "../../test/stages";
import { listReadyToPublish, readApproval, readReview } from "./read";
import { decideReview, requestReview } from "./review";
import { setApprovalRule } from "./rules";

const title = field.text();
const entities = [
  defineEntity("post", {
    requiresApproval: true,
    fields: {
      title,
      picture: field.file({ onDelete: "clear" }),
      tag: field.reference("tag"),
      menu: field.reference("menu"),
      more: field.reference("page"),
      notes: field.children("footnote"),
    },
  }),
  defineEntity("footnote", { fields: { title, picture: field.file() } }),
  defineEntity("tag", { publishOnSave: true, fields: { title, icon: field.file() } }),
  defineEntity("menu", { fields: { title, dishes: field.children("dish") } }),
  defineEntity("dish", { fields: { title } }),
];
const model = modelWith({ entities });
const at = new Date("2099-01-01");

/** Ada has written a post with a new picture, and Ben reviews. */
async function open(caller) {
  const desk = deskFor({ ...caller, model });
  for (const one of [ada, ben]) await addAuthor(caller.pool, one);
  const reviewer = { ...desk.caller, actor: ben };
  const picture = await desk.upload("picture.txt", "As reviewed.");
  const post = await desk.add("post", { title: "News", picture });
  const ask = async (id = post) => (await requestReview(desk.caller, await desk.based(id))).id;
  const decide = async (isApproved, entry) => {
    const id = await ask(entry);
    await decideReview(reviewer, { id, isApproved, note: "Seen" });
    return id;
  };
  return {
    desk,
    reviewer,
    picture,
    post,
    ask,
    approve: (id?) => decide(true, id),
    sendBack: (id?) => decide(false, id),
    replace: async (id = picture, text = "Slipped in.") =>
      desk.edit(id, {
        file: await uploadFile(desk.caller, { name: "other.txt", body: [Buffer.from(text)] }),
      }),
    liveFile: async () => (await desk.live(picture))?.data.file.name,
    fire: () =>
      caller.pool.query("update footlight.plans set run_at = now()").then(() => publishDuePlans(desk.caller)),
  };
}

const isRefused = (deed) => expect(deed).rejects.toMatchObject({ code: "needs-approval" });
const titles = (found) => found.map((one) => one.title);

test("sending back what was approved ends the approval, on every route", async ({ author, stages }) => {
  const { caller } = await stages({ preview: [], live: [] }, { model });
  const { desk, post, approve, sendBack, fire } = await open(caller);
  await approve();
  await scheduleEntry(caller, { id: post, at });
  await publish(caller, { ids: [post], stage: "preview" });
  await sendBack();

  await isRefused(desk.publish(post));
  await isRefused(promote(caller, { ids: [post] }));
  await fire();
  expect(await listPlans(caller, {})).toMatchObject([{ state: "failed" }]);
  await isRefused(scheduleEntry(caller, { id: post, at }));
  const plan = await namePlan(caller, { name: "Spring" });
  await addToPlan(caller, { id: plan.id, ids: [post] });
  await isRefused(publishPlan(caller, { id: plan.id }));
  const api = await openApi({ ...author, model });
  expect((await api.post("releases", { stage: "live", publish: [post] })).body.code).toBe("needs-approval");
  expect(await desk.live(post)).toBeUndefined();
  expect((await readApproval(caller, { id: post })).mayBePublished).toBe(false);

  await approve();
  expect(await desk.publish(post)).toMatchObject({ published: 1 });
});

test("sending back other text leaves the approval of a scheduled version alone", async ({ author }) => {
  const { desk, post, approve, sendBack, fire } = await open(author);
  await approve();
  await scheduleEntry(desk.caller, { id: post, at });
  await desk.edit(post, { title: "Worse news" });
  await sendBack();
  await fire();
  expect((await desk.live(post)).title).toBe("News");
});

test("a picture that was replaced after approval goes out neither alongside, before nor after the post", async ({
  author,
}) => {
  const { desk, post, picture, approve, replace, liveFile } = await open(author);
  await approve();
  await replace();
  await expect(publish(desk.caller, { ids: [post], alongside: [picture] })).rejects.toThrow(
    '"picture" is reviewed with "News", and this version of it is not the approved one.',
  );
  await isRefused(desk.publish(picture));
  await isRefused(scheduleEntry(desk.caller, { id: picture, at }));
  await desk.publish(post);
  await isRefused(desk.publish(picture));
  expect(await readApproval(desk.caller, { id: post })).toMatchObject({
    mayBePublished: false,
    review: { isCurrent: false, changedLinked: "picture" },
  });

  await approve();
  await desk.publish(picture);
  expect(await liveFile()).toBe("other.txt");
});

test("a picture that went out in another form than the reviewer saw stops the post", async ({ author }) => {
  const { desk, reviewer, post, picture, ask, approve, replace } = await open(author);
  const id = await ask();
  await replace();
  await desk.publish(picture);
  await decideReview(reviewer, { id, isApproved: true });
  await isRefused(desk.publish(post));
  await approve();
  expect(await desk.publish(post)).toMatchObject({ published: 1 });
});

test("a replaced picture is not promoted from an earlier stage", async ({ stages }) => {
  const { caller } = await stages({ preview: [], live: [] }, { model });
  const { post, picture, approve, replace } = await open(caller);
  await approve();
  await replace();
  await publish(caller, { ids: [post, picture], stage: "preview" });
  await isRefused(promote(caller, { ids: [post, picture] }));
  await isRefused(promote(caller, { ids: [picture] }));
});

test("a schedule publishes the picture as it was approved, whatever is approved later", async ({
  author,
}) => {
  const { desk, post, picture, approve, replace, fire, liveFile } = await open(author);
  await approve();
  await scheduleEntry(desk.caller, { id: post, alongside: [picture], at });
  await replace();
  await approve();
  await fire();
  expect(await liveFile()).toBe("picture.txt");
});

test("a review lets go of a picture once both are published, or the post has dropped it", async ({
  author,
}) => {
  const { desk, post, picture, approve, replace, liveFile } = await open(author);
  await approve();
  await desk.publish(post, picture);
  await replace();
  await desk.publish(picture);
  await unpublish(desk.caller, { ids: [post] });
  await desk.publish(post);
  expect(await liveFile()).toBe("other.txt");

  const spare = await desk.upload("spare.txt", "Spare.");
  const other = await desk.add("post", { title: "Other", picture: spare });
  await approve(other);
  await replace(spare);
  await desk.edit(other, { picture: null });
  expect(await desk.publish(spare)).toMatchObject({ published: 1 });
});

test("a review covers what child entries and linked entries need in turn", async ({ author }) => {
  const { desk, reviewer, post, approve, replace } = await open(author);
  const [icon, chart] = [await desk.upload("icon.txt", "Icon."), await desk.upload("chart.txt", "Chart.")];
  const tag = await desk.add("tag", { title: "Stage", icon }, { keepDraft: true });
  const menu = await desk.add("menu", { title: "Lunch" });
  await desk.add("footnote", { picture: chart }, { parent: post });
  await desk.edit(post, { tag, menu });
  const { linked } = await readReview(reviewer, { id: await approve() });
  expect(titles(linked).sort()).toEqual(["Lunch", "Stage", "chart", "icon", "picture"]);

  for (const id of [icon, chart]) await replace(id).then(() => isRefused(desk.publish(id)));
  await desk.add("dish", { title: "Unseen" }, { parent: menu });
  await isRefused(desk.publish(menu));
  await desk.edit(tag, { title: "Renamed" });
  expect([(await desk.draft(tag)).title, await desk.live(tag)]).toEqual(["Renamed", undefined]);
});

test("a linked page goes out with the post only as reviewed, and is free to be published by itself", async ({
  author,
  home,
}) => {
  const { desk, post, approve } = await open(author);
  await desk.publish(home);
  const more = await desk.page(home, "More");
  await desk.edit(post, { more });
  await approve();
  await desk.edit(more, { title: "Much more" });
  await isRefused(desk.publish(post, more));
  await desk.publish(more);
  expect(await desk.publish(post)).toMatchObject({ published: 1 });
});

test("a linked entry that needs approval itself is judged by its own review", async ({ author }) => {
  const { desk, reviewer, post, picture, approve, replace } = await open(author);
  await setApprovalRule(desk.caller, { subject: "asset", isRequired: true });
  const id = await approve();
  expect((await readReview(reviewer, { id })).linked).toMatchObject([{ needsOwnApproval: true }]);
  await isRefused(desk.publish(post, picture));
  await replace();
  await approve(picture);
  expect(await desk.publish(post, picture)).toMatchObject({ published: 2 });
});

test("the reviewer is shown the file that was asked about, and only a count of what is hidden", async ({
  author,
}) => {
  const { desk, reviewer, picture, ask, replace } = await open(author);
  const id = await ask();
  await replace();
  expect(await readReview(reviewer, { id })).toMatchObject({
    parts: [{ title: "News" }],
    linked: [{ title: "picture", typeLabel: "Asset", file: { name: "picture.txt" } }],
    isBehind: true,
  });
  await restrict(desk.caller, { id: picture, readers: [] });
  const limited = { ...reviewer, actor: { ...ben, roles: [], grants: ["*:read", "*:approve"] } };
  const seen = await readReview(limited, { id });
  expect(seen).toMatchObject({ linked: [], hiddenLinked: 1, changedLinked: "A hidden entry" });
});

test("an approval that was stored without linked entries still lets them be published", async ({
  author,
  pool,
}) => {
  const { desk, reviewer, post, picture, approve } = await open(author);
  const id = await approve();
  await pool.query("delete from footlight.review_items where kind <> 'own'");
  expect(await readReview(reviewer, { id })).toMatchObject({ isBehind: false, linked: [] });
  expect(titles(await listReadyToPublish(reviewer, {}))).toEqual(["News"]);
  expect(await desk.publish(post, picture)).toMatchObject({ published: 2 });
});

test("an approved entry is on publishers' lists for as long as publishing it is the next step", async ({
  author,
}) => {
  const { desk, reviewer, post, picture, approve, sendBack } = await open(author);
  const as = (...grants) => ({ ...reviewer, actor: { ...ben, roles: [], grants: ["*:read", ...grants] } });
  const publisher = as("*:publish");
  const listed = async () => titles((await readDashboard(publisher, {})).ready);
  const id = await approve();
  expect([await listed(), titles(await listReadyToPublish(publisher, {}))]).toEqual([["News"], ["News"]]);
  expect((await readReview(publisher, { id })).publishable.revision).toBe((await desk.draft(post)).revision);
  expect((await readDashboard(as("tag:publish"), {})).ready).toEqual([]);
  expect((await readReview(as("tag:publish"), { id })).publishable).toBeUndefined();

  await desk.edit(post, { title: "Edited" });
  expect([await listed(), (await readReview(publisher, { id })).publishable]).toEqual([[], undefined]);
  await approve();
  await sendBack();
  expect(await listed()).toEqual([]);
  await approve();
  await desk.publish(post, picture);
  expect(await listed()).toEqual([]);

  await desk.add("footnote", { title: "Only a child has changed" }, { parent: post });
  await approve();
  expect(await listed()).toEqual(["Edited"]);
  await desk.publish(post);
  await unpublish(desk.caller, { ids: [post] });
  expect(await listed()).toEqual([]);
});
