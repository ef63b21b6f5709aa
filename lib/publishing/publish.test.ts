import { expect } from "vitest";
import { readDraft } from "#lib/content/draft-state";
import { test } from "../../test/database-test";
import { noteBlock } from "../../test/model";
import { publish } from "./publish";
import { publishMove } from "./publish-move";
import { unpublish } from "./unpublish";

const statusOf = async (author, id) => (await readDraft(author, { id })).status;
const numbers = async (pool) =>
  (await pool.query("select number from footlight.releases order by 1")).rows.map((row) => row.number);

test("saving never changes what is published, and the status follows", async ({ author, desk, home }) => {
  expect(await statusOf(author, home)).toBe("draft");
  await desk.publish(home);
  expect(await statusOf(author, home)).toBe("published");
  await desk.edit(home, { title: "Pending" });
  expect([(await desk.live(home)).title, await statusOf(author, home)]).toEqual(["Home", "changed"]);
  await desk.edit(home, { title: "Home" });
  expect(await statusOf(author, home)).toBe("published");
});

test("ten simultaneous publishes make one release and leave one live revision", async ({
  desk,
  home,
  pool,
}) => {
  await Promise.all(Array.from({ length: 10 }, () => desk.publish(home)));
  const { rows } = await pool.query("select revision_id from footlight.heads where stage = 'live'");
  expect(rows).toEqual([{ revision_id: (await desk.draft(home)).revision }]);
  expect(await numbers(pool)).toEqual([1]);
});

test("releases are numbered without gaps, also among failed ones", async ({ desk, home, pool }) => {
  await desk.publish(home);
  const orphan = await desk.page(await desk.page(home, "Unpublished"), "Orphan");
  const pages = await Promise.all(Array.from({ length: 6 }, () => desk.page(home, "Page")));
  await Promise.allSettled(pages.flatMap((id) => [desk.publish(id), desk.publish(orphan)]));
  expect(await numbers(pool)).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test("autosaves that race with publishes never delete a published revision", async ({ desk, home, pool }) => {
  const repeat = async (step) => {
    for (let count = 0; count < 60; count++) await step(count);
  };
  await Promise.all([
    repeat((count) => desk.edit(home, { title: `T${count}` }, { autosave: true })),
    repeat(() => desk.publish(home)),
  ]);
  const lost = await pool.query(
    "select from footlight.release_items where to_revision_id not in (select id from footlight.revisions)",
  );
  expect((await numbers(pool)).length).toBeGreaterThan(1);
  expect(lost.rowCount).toBe(0);
});

test("one invalid page keeps a whole subtree unpublished, and the refusal leads to its field", async ({
  desk,
  home,
}) => {
  const child = await desk.page(home, "Child", { sections: { main: [noteBlock("n", " ")] } });
  await expect(desk.publishAll(home)).rejects.toMatchObject({
    message: `"Child" can't be published yet. Main › Note › Text: Fill in this field.`,
    problems: [{ entry: child, path: ["sections", "main", "n", "fields", "text"] }],
  });
  expect(await desk.live(home)).toBeUndefined();
});

test("a section's minimum, maximum and allowed components hold when publishing", async ({ desk, home }) => {
  const messagesAfter = async (data) => {
    await desk.edit(home, data);
    return (await desk.publish(home).catch((error) => error)).problems?.map(
      ({ place, message }) => `${place}: ${message}`,
    );
  };
  expect(
    await messagesAfter({ sections: { aside: [noteBlock("a"), { id: "b", type: "banner", fields: {} }] } }),
  ).toEqual([
    "Aside: Keep at most 1 component.",
    "Aside › Banner: This section does not allow this component. Move or remove it.",
  ]);
  expect(await messagesAfter({ layout: "poster" })).toEqual(["Top: Add at least 1 component."]);
});

test("a publish of a revision that the author has not seen is a conflict", async ({ author, desk, home }) => {
  const { baseRevision } = await desk.based(home);
  await desk.edit(home, { title: "Half-written" });
  await expect(
    publish(author, { ids: [home], baseRevisions: { [home]: baseRevision } }),
  ).rejects.toMatchObject({ code: "conflict" });
});

test("a child with a pending draft keeps both texts when its parent's new slug is published", async ({
  desk,
  home,
}) => {
  const parent = await desk.page(home, "Parent");
  const child = await desk.page(parent, "Live text");
  await desk.publishAll(home);
  await desk.edit(child, { title: "Pending text" });
  const before = [await desk.live(child), await desk.draft(child)];
  await desk.edit(parent, {}, { slug: "renamed" });
  await desk.publish(parent);
  expect([await desk.live(child), await desk.draft(child)]).toEqual(before);
});

test("a move can be published without the pending text", async ({ author, desk, home }) => {
  const [a, b] = [await desk.page(home, "A"), await desk.page(home, "B")];
  await desk.publishAll(home);
  await desk.edit(b, { title: "Pending" }, { slug: "pending" });
  await desk.move(b, a);
  await publishMove(author, { id: b });
  expect(await desk.live(b)).toMatchObject({ parent: a, title: "B", slug: "b" });
  expect(await desk.draft(b)).toMatchObject({ parent: a, title: "Pending" });
});

test("a release is refused if it would leave an orphan", async ({ author, desk, home }) => {
  const child = await desk.page(home, "Child");
  await expect(desk.publish(child)).rejects.toThrow('"Child" is under "Home", which is not published.');
  await desk.publishAll(home);
  await expect(unpublish(author, { ids: [home] })).rejects.toThrow(
    '"Child" is still published under "Home".',
  );
  expect(await unpublish(author, { ids: [home], subtree: true })).toEqual({
    number: 2,
    published: 0,
    unpublished: 2,
  });
});

test("a release is refused if it would make a cycle out of two valid trees", async ({ desk, home }) => {
  const a = await desk.page(home, "A");
  const b = await desk.page(a, "B");
  await desk.publishAll(home);
  await desk.move(b, home);
  await desk.move(a, b);
  await expect(desk.publish(a)).rejects.toThrow('"A" would end up inside itself.');
  expect(await desk.publish(a, b)).toMatchObject({ published: 2 });
});

test("two pages can swap slugs in one release, but not in two", async ({ desk, home }) => {
  const [a, b] = [await desk.page(home, "A"), await desk.page(home, "B")];
  await desk.publishAll(home);
  for (const [id, slug] of [
    [a, "x"],
    [b, "a"],
    [a, "b"],
  ])
    await desk.edit(id, {}, { slug });
  await expect(desk.publish(a)).rejects.toThrow(
    'The slug "b" is still used by the published version of "B".',
  );
  expect(await desk.publish(a, b)).toMatchObject({ published: 2 });
});

test("two websites can't be published with one domain", async ({ desk, home }) => {
  await desk.publish(home);
  await expect(desk.publish(await desk.website("Second"))).rejects.toThrow(
    'The domain "*" is already used by the website "Home".',
  );
});

test("each stage records the links of its own revisions", async ({ desk, home, pool }) => {
  const target = await desk.page(home, "Target");
  await desk.edit(home, { sections: { main: [noteBlock("n", "See", { link: { entry: target } })] } });
  await desk.publish(home);
  await desk.edit(home, { sections: {} });
  expect((await pool.query("select stage, path, target_id from footlight.links")).rows).toEqual([
    { stage: "live", path: "sections.main.n.fields.link", target_id: target },
  ]);
});
