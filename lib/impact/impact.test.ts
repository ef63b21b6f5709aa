import { describe, expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { addEntries } from "#lib/content/create";
import { newId } from "#lib/content/ids";
import { listUsers } from "#lib/content/usage";
import { inTransaction } from "#lib/operations/transaction";
import { publishPlan } from "#lib/plans/carry-out";
import { addToPlan, aimPlan, namePlan } from "#lib/plans/gather";
import { readPlan } from "#lib/plans/list-plans";
import { readRelease } from "#lib/publishing/list-releases";
import { promote } from "#lib/publishing/promote";
import { publish } from "#lib/publishing/publish";
import { rollBack } from "#lib/publishing/roll-back";
import { ben } from "../../test/authors";
import { test } from "../../test/posts-on-stages";
import { titlesIn } from "../../test/two-stages";
import {
  confirmableDelete,
  confirmablePromote,
  confirmablePublish,
  confirmablePublishMove,
  confirmablePublishPlan,
  confirmableRollBack,
  confirmableUnpublish,
} from "./operations";

const withRights = (admin, ...grants) => ({ ...admin, actor: { ...ben, roles: ["admin:staff"], grants } });
const pathsIn = ({ items }) =>
  items.map(({ formerUrl, url }) => [formerUrl, url].map((one) => one && new URL(one).pathname));

describe("publishing", () => {
  test("one entry goes through at once, with its child list", async ({ admin, desk, shown }) => {
    const id = await desk.add("post", { title: "Plain" });
    await desk.add("part", { title: "Part" }, { parent: id });
    expect(await confirmablePublish(admin, { ids: [id] })).toMatchObject({
      isDone: true,
      result: { published: 2 },
    });
    expect(await shown(id)).toEqual(["Plain", "Plain"]);
  });

  test("more than was selected waits for confirmation, and again after a colleague has typed", async ({
    admin,
    desk,
    home,
    shown,
  }) => {
    const top = await desk.page(home, "Top");
    const below = await desk.page(top, "Below");
    const input = { ids: [top], subtree: true, stage: "preview" };
    const { impact } = await confirmablePublish(admin, input);
    expect(titlesIn(impact)).toEqual({ preview: { appearing: ["Below", "Top"] } });
    await desk.edit(below, { description: "Not ready" });
    const again = await confirmablePublish(admin, { ...input, confirmed: impact.fingerprint });
    expect([again.isDone, await shown(top)]).toEqual([false, [undefined, undefined]]);
    await confirmablePublish(admin, { ...input, confirmed: again.impact.fingerprint });
    expect(await shown(below)).toEqual(["Below", undefined]);
  });

  test("unpublished parents are listed as missing, and the release is made only with them", async ({
    admin,
    desk,
    home,
    shown,
  }) => {
    const top = await desk.page(home, "Top");
    const middle = await desk.page(top, "Middle");
    const id = await desk.page(middle, "Leaf");
    const { impact } = await confirmablePublish(admin, { ids: [id] });
    expect(impact.refusal).toContain('"Leaf" is under "Middle", which is not published.');
    expect(impact.stages[1].missing.items).toMatchObject([
      { title: "Middle", neededBy: "Leaf", isParent: true, obstacle: null },
      { title: "Top", neededBy: "Middle", isParent: true },
    ]);
    expect((await confirmablePublish(admin, { ids: [id], confirmed: impact.fingerprint })).isDone).toBe(
      false,
    );
    expect(await shown(id)).toEqual([undefined, undefined]);
    const whole = { ids: [id], alongside: [top, middle] };
    await confirmablePublish(admin, {
      ...whole,
      confirmed: (await confirmablePublish(admin, whole)).impact.fingerprint,
    });
    expect(await shown(id)).toEqual(["Leaf", "Leaf"]);
  });

  test("a new slug lists the pages and the entries whose addresses change with it", async ({
    admin,
    desk,
    home,
  }) => {
    const blog = await desk.page(home, "Blog");
    const [about, template] = [
      await desk.page(blog, "About"),
      await desk.page(blog, "Posts", { layout: "post-page" }),
    ];
    await desk.publish(blog, about, template, await desk.add("post", { title: "First" }));
    await desk.edit(blog, {}, { slug: "news" });
    const { impact } = await confirmablePublish(admin, { ids: [blog] });
    expect(titlesIn(impact).live).toEqual({
      changing: ["Blog"],
      moving: ["About", "Blog", "First", "Posts"],
    });
    expect(pathsIn(impact.stages[1].moving)).toEqual(
      expect.arrayContaining([
        ["/blog/about", "/news/about"],
        ["/blog/first", "/news/first"],
      ]),
    );
    const off = await confirmableUnpublish(admin, { ids: [template] });
    expect(pathsIn(off.impact.stages[1].moving)).toEqual([["/blog/first", null]]);
  });

  test("a move alone goes through for one page, and waits if pages below it move too", async ({
    admin,
    desk,
    home,
  }) => {
    const [a, b, leaf] = [
      await desk.page(home, "A"),
      await desk.page(home, "B"),
      await desk.page(home, "Leaf"),
    ];
    await desk.publish(a, b, leaf);
    await desk.move(leaf, a);
    expect((await confirmablePublishMove(admin, { id: leaf })).isDone).toBe(true);
    await desk.edit(a, { title: "Pending" });
    await desk.move(a, b);
    const { impact } = await confirmablePublishMove(admin, { id: a });
    expect(pathsIn(impact.stages[1].moving)).toEqual([
      ["/a", "/b/a"],
      ["/a/leaf", "/b/a/leaf"],
    ]);
    expect((await confirmablePublishMove(admin, { id: a, confirmed: impact.fingerprint })).isDone).toBe(true);
  });

  test.for([
    [[], { id: null, title: "A hidden entry", obstacle: "hidden" }],
    [["asset:read"], { title: "Poster", obstacle: "forbidden" }],
  ])(
    "a publisher with the rights %j on assets is told of the missing file",
    async ([grants, told], { admin, desk, shown }) => {
      const id = await desk.add("post", { title: "News", file: await desk.upload("Poster.txt", "x") });
      const publisher = withRights(admin, "post:read", "post:publish", ...grants);
      const { impact } = await confirmablePublish(publisher, { ids: [id] });
      expect(impact.stages[1].missing.items).toMatchObject([
        { ...told, typeLabel: "Asset", neededBy: "News" },
      ]);
      expect(await shown(id)).toEqual([undefined, undefined]);
      await confirmablePublish(publisher, { ids: [id], confirmed: impact.fingerprint });
      expect(await shown(id)).toEqual(["News", "News"]);
    },
  );

  test("promoting offers what the earlier stage has, as it has it, and names what that lacks too", async ({
    admin,
    desk,
    shown,
  }) => {
    const [see, file] = [await desk.add("post", { title: "Form" }), await desk.upload("Draft.txt", "x")];
    const id = await desk.add("post", { title: "Page", see, file });
    await publish(admin, { ids: [id, see], stage: "preview" });
    await desk.edit(see, { title: "Pending" });
    const { impact } = await confirmablePromote(admin, { ids: [id] });
    expect(impact.stages[0].missing.items).toMatchObject([
      { id: file, obstacle: "not-on-earlier-stage" },
      { id: see, obstacle: null },
    ]);
    await promote(admin, { ids: [id], alongside: [see] });
    expect(await shown(see)).toEqual(["Form", "Form"]);
  });

  test("entries under embargo are counted, and nothing names them", async ({ admin, desk, home }) => {
    const top = await desk.page(home, "Top");
    const secret = await desk.page(top, "Secret", {}, "secret");
    const target = await desk.add("post", { title: "Target" });
    const user = await desk.add("post", { title: "Secret user", see: target });
    await desk.publish(top, secret, target, user);
    for (const id of [secret, user]) await restrict(admin, { id, readers: [] });
    await desk.edit(top, {}, { slug: "moved" });
    const staff = withRights(admin, "*:read", "*:publish");
    const impacts = [
      (await confirmablePublish(staff, { ids: [top] })).impact,
      (await confirmableUnpublish(staff, { ids: [target] })).impact,
    ];
    expect(impacts.map((impact) => titlesIn(impact).live)).toEqual([
      { changing: ["Top"], moving: ["Top", "A hidden entry"] },
      { disappearing: ["Target"], losing: ["A hidden entry"] },
    ]);
    expect(JSON.stringify(impacts)).not.toMatch(new RegExp(`secret|${secret}|${user}`, "i"));
  });

  test("the lists of a subtree of thousands are cut, unless all is asked for", async ({
    admin,
    desk,
    home,
  }) => {
    const top = await desk.page(home, "Top");
    const draft = await desk.draft(top);
    const pages = Array.from({ length: 2000 }, (_, index) => ({
      ...draft,
      id: newId(),
      parent: top,
      slug: `page-${index}`,
      data: { ...draft.data, title: `Page ${index}` },
    }));
    await inTransaction({ ...admin, now: new Date() }, (context) => addEntries(context, pages));
    const input = { ids: [top], subtree: true, stage: "preview" };
    const { impact } = await confirmablePublish(admin, { ...input, dryRun: true });
    const { appearing } = impact.stages[0];
    expect([appearing.total, appearing.items.length]).toEqual([2001, 200]);
    const { result } = await confirmablePublish(admin, { ...input, confirmed: impact.fingerprint });
    const listed = async (listsAll) => {
      const { items, isCut } = await readRelease(admin, {
        number: result.number,
        stage: "preview",
        listsAll,
      });
      return [items.length, isCut];
    };
    expect([await listed(false), await listed(true)]).toEqual([
      [200, true],
      [2001, false],
    ]);
    await desk.edit(top, {}, { slug: "moved" });
    const moved = await confirmablePublish(admin, { ids: [top], stage: "preview", listsAll: true });
    expect(moved.impact.stages[0].moving.items).toHaveLength(2001);
  });
});

test("a deletion lists what goes with it, and the drafts and published entries that lose a link", async ({
  admin,
  desk,
}) => {
  const id = await desk.add("post", { title: "Gone" });
  const user = await desk.add("post", { title: "User", see: id });
  await desk.add("post", { title: "Sequel", sequelOf: id });
  await desk.publish(id, user);
  const { impact } = await confirmableDelete(admin, { ids: [id] });
  const onStage = { disappearing: ["Gone"], changing: ["User"], losing: ["User"] };
  expect(titlesIn(impact)).toEqual({
    preview: onStage,
    live: onStage,
    drafts: { deleted: ["Gone", "Sequel"], losing: ["User"] },
  });
  expect(impact.stages[1].losing.items[0].losses).toEqual([{ title: "Gone", place: "See", path: ["see"] }]);
  expect((await desk.draft(user)).data.see).toBe(id);
  expect(await confirmableDelete(admin, { ids: [id], confirmed: impact.fingerprint })).toEqual({
    isDone: true,
    result: { count: 2 },
    changedStages: ["preview", "live"],
  });
});

test("an entry's uses are cut, unless all are asked for", async ({ admin, desk }) => {
  const id = await desk.add("post", { title: "Used" });
  const draft = await desk.draft(id);
  const users = Array.from({ length: 102 }, (_, index) => ({
    ...draft,
    id: newId(),
    slug: `user-${index}`,
    data: { title: "User", see: id },
  }));
  await inTransaction({ ...admin, now: new Date() }, (context) => addEntries(context, users));
  const [first, all] = await Promise.all(
    [false, true].map((listsAll) => listUsers(admin, { ids: [id], listsAll })),
  );
  expect([first.users.length, first.total, all.users.length]).toEqual([100, 102, 102]);
});

describe("a named release", () => {
  async function unpublishing(admin, ids, stage) {
    const { id } = await namePlan(admin, { name: "Spring" });
    await addToPlan(admin, { id, ids, action: "unpublish" });
    await aimPlan(admin, { id, stage });
    return id;
  }

  test("for Preview only takes a page off Preview only, which can be rolled back and forth", async ({
    admin,
    desk,
    home,
    shown,
  }) => {
    const page = await desk.page(home, "Page");
    await desk.publish(page);
    const { number } = await publishPlan(admin, { id: await unpublishing(admin, [page], "preview") });
    expect(await shown(page)).toEqual([undefined, "Page"]);
    const back = await rollBack(admin, { number, stage: "preview" });
    expect(await shown(page)).toEqual(["Page", "Page"]);
    await rollBack(admin, { number: back.number, stage: "preview" });
    expect(await shown(page)).toEqual([undefined, "Page"]);
  });

  test("says that the pages below an unpublished one go too, and waits for confirmation", async ({
    admin,
    desk,
    home,
    shown,
  }) => {
    const top = await desk.page(home, "Top");
    const below = await desk.page(top, "Below");
    await desk.publish(top, below);
    const id = await unpublishing(admin, [top], "live");
    const { impact } = await readPlan(admin, { id });
    expect(titlesIn(impact).live).toEqual({ disappearing: ["Below", "Top"] });
    expect((await confirmablePublishPlan(admin, { id })).isDone).toBe(false);
    await confirmablePublishPlan(admin, { id, confirmed: impact.fingerprint });
    expect(await shown(below)).toEqual([undefined, undefined]);
  });
});

describe("rolling back", () => {
  test.for([
    ["live", true],
    ["preview", true],
    ["live", false],
  ])(
    "from %s undoes both stages (the releases have a group: %s)",
    async ([stage, hasGroup], { admin, desk, home, pool, shown }) => {
      const [changed, leaving] = [await desk.page(home, "Before"), await desk.page(home, "Leaving")];
      await desk.publish(changed, leaving);
      await desk.edit(changed, { title: "After" });
      const added = await desk.page(home, "Added");
      const { id } = await namePlan(admin, { name: "Spring" });
      await addToPlan(admin, { id, ids: [changed, added] });
      await addToPlan(admin, { id, ids: [leaving], action: "unpublish" });
      const { number } = await publishPlan(admin, { id });
      if (!hasGroup) await pool.query("update footlight.releases set group_id = null");
      const all = () => Promise.all([changed, leaving, added].map(shown));
      const released = await all();

      const { impact } = await confirmableRollBack(admin, { number, stage });
      const undone = { appearing: ["Leaving"], changing: ["Before"], disappearing: ["Added"] };
      expect(titlesIn(impact)).toEqual({ preview: undone, live: undone });
      const { result } = await confirmableRollBack(admin, { number, stage, confirmed: impact.fingerprint });
      expect(await all()).toEqual([
        ["Before", "Before"],
        ["Leaving", "Leaving"],
        [undefined, undefined],
      ]);
      await rollBack(admin, { number: result.number, stage });
      expect(await all()).toEqual(released);
    },
  );

  test("a promotion leaves the earlier stage alone, which can't lose what has gone on since", async ({
    admin,
    desk,
    shown,
  }) => {
    const id = await desk.add("post", { title: "News" });
    const first = await publish(admin, { ids: [id], stage: "preview" });
    const { number } = await promote(admin, { ids: [id] });
    await expect(rollBack(admin, { number: first.number, stage: "preview" })).rejects.toThrow(
      '"News" is on Live too.',
    );
    expect((await confirmableRollBack(admin, { number })).isDone).toBe(true);
    expect(await shown(id)).toEqual(["News", undefined]);
  });

  test("a file's release waits for confirmation while other published entries use the file", async ({
    admin,
    desk,
    shown,
  }) => {
    const file = await desk.upload("Poster.txt", "x");
    await publish(admin, { ids: [file], stage: "preview" });
    const { number } = await promote(admin, { ids: [file] });
    await desk.publish(await desk.add("post", { title: "News", file }));
    const { impact } = await confirmableRollBack(admin, { number });
    expect(titlesIn(impact)).toEqual({ live: { disappearing: ["Poster"], losing: ["News"] } });
    expect(await shown(file)).toEqual(["Poster", "Poster"]);
  });
});
