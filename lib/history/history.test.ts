import fc from "fast-check";
import { defineEntity, defineNestedModel, field, richTextFromHtml as html } from "footlight";
import { expect } from "vitest";
import { publishDuePlans } from "#lib/plans/carry-out";
import { scheduleEntry } from "#lib/plans/schedule";
import { rollBack } from "#lib/publishing/roll-back";
import { ada, ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { addAuthor, deskFor } from "../../test/desk";
import { deskWith, noteBlock } from "../../test/model";
import { diffWords } from "./diff-words";
import { reportPresence } from "./presence";
import { pruneHistory } from "./prune";
import { restoreRevision } from "./restore-revision";
import { compareRevisions, readTimeline } from "./timeline";

const step = defineNestedModel("step", { fields: { title: field.text(), time: field.integer() } });
const recipe = defineEntity("recipe", {
  fields: {
    title: field.text(),
    body: field.richText(),
    steps: field.collection(step),
    see: field.reference("recipe"),
  },
});

const SIGNS = { same: ["", ""], added: ["[+", "]"], removed: ["[-", "]"], formatted: ["[~", "]"] };
const inWords = (pieces) => pieces.map(({ text, mark }) => SIGNS[mark].join(text)).join("");

async function changesBy(desk, id, data, options?) {
  const { revision: to } = await desk.edit(id, data, options);
  const { differences } = await compareRevisions(desk.caller, { id, to });
  return differences.map(
    ({ kind, place, detail, pieces }) => `${kind} ${place}: ${detail ?? inWords(pieces)}`,
  );
}

test("a moved component shows as moved, and those that made way do not", async ({ desk, home }) => {
  const [a, b, c, d] = ["a", "b", "c", "d"].map((id) => noteBlock(id));
  const id = await desk.page(home, "Page", { sections: { main: [a, b, c, d] } });
  expect(await changesBy(desk, id, { sections: { main: [b, c, d, a] } })).toEqual([
    "moved Main › Note: From place 1 to place 4.",
  ]);
  expect(
    await changesBy(
      desk,
      id,
      { sections: { main: [b, noteBlock("e"), a], aside: [noteBlock("c", "see")], footer: [] } },
      { slug: "new" },
    ),
  ).toEqual([
    "added Main › Note: [+e]",
    "moved Aside › Note: From Main to Aside.",
    "changed Aside › Note › Text: [-c][+see]",
    "removed Main › Note: [-d]",
    "changed Slug: [-page][+new]",
    "changed Footer: [-Inherited][+Overridden]",
  ]);
});

test("rich text differs by words and formatting, items by id, and links by title", async ({ author }) => {
  const desk = deskWith(author, { entities: [recipe] });
  const [chop, fry] = [
    { id: "chop", title: "Chop" },
    { id: "fry", title: "Fry" },
  ];
  const id = await desk.add("recipe", {
    body: html("<p>Stir the soup slowly.</p><p>Serve</p>"),
    steps: [chop, fry],
  });
  const see = await desk.add("recipe", { title: "Bread" });
  const body = html("<p>Stir the <b>soup</b> quickly.</p><h2>Serve</h2>");
  expect(await changesBy(desk, id, { body, see, steps: [chop, { ...fry, time: 5 }] })).toEqual([
    "changed Body: Stir the [~soup ][-slowly][+quickly].\n[~Serve]",
    "changed See: [+Bread]",
    "changed Steps › Fry › Time: [+5]",
  ]);
});

test("removed words keep their distance from the word before them", () => {
  const [before, after] = ["A rope turned out.", "A rope."].map((text) => [{ text, format: "" }]);
  expect(diffWords(before, after)).toEqual([
    { mark: "same", text: "A rope" },
    { mark: "removed", text: " turned out" },
    { mark: "same", text: "." },
  ]);
});

test("a comparison of any two texts holds both of them", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " ", "\n", ".", "é", "劇", "🎭") });
  const bare = (words) => words.replace(/\s/g, "");
  fc.assert(
    fc.property(text, text, (before, after) => {
      const pieces = diffWords([{ text: before, format: "" }], [{ text: after, format: "" }]);
      const without = (left) =>
        bare(pieces.flatMap(({ text, mark }) => (mark === left ? [] : text)).join(""));
      expect([without("added"), without("removed")]).toEqual([bare(before), bare(after)]);
    }),
  );
});

test("the timeline tells who changed and published what, and any two revisions compare", async ({
  author,
  desk,
  home,
  pool,
}) => {
  for (const user of [ada, ben]) await addAuthor(pool, user);
  const id = await desk.page(home, "One");
  await desk.publish(home, id);
  await deskFor({ ...author, actor: ben }).edit(id, { fields: { lead: "Hello" } });
  await desk.edit(id, { title: "Two" });
  const { moments } = await readTimeline(author, { id });
  expect(moments).toMatchObject([
    { author: "Ada", changed: ["Title"], isDraft: true, isLive: false },
    { author: "Ben", changed: ["Lead"], releases: [] },
    { author: "Ada", isLive: true, releases: [{ author: "Ada", isRemoval: false }] },
  ]);
  const { differences } = await compareRevisions(author, { id, from: moments[0].id, to: moments[2].id });
  expect(differences.map(({ pieces }) => inWords(pieces))).toEqual(["[-One][+Two]", "[+Hello]"]);
  await expect(compareRevisions(author, { id: home, to: moments[0].id })).rejects.toThrow("no longer exists");
});

test("restoring makes a new draft, keeps the last autosave, and leaves a slug that is taken", async ({
  author,
  desk,
  home,
}) => {
  const id = await desk.page(home, "One");
  const { revision } = await desk.draft(id);
  await desk.edit(id, { title: "Two" }, { slug: "two", autosave: true });
  await desk.page(home, "One");
  await expect(restoreRevision(author, { id, revision, baseRevision: revision })).rejects.toMatchObject({
    code: "conflict",
  });
  expect(await restoreRevision(author, { ...(await desk.based(id)), revision })).toMatchObject({
    title: "One",
    slug: "two",
  });
  expect((await readTimeline(author, { id })).moments).toHaveLength(3);
});

test("pruning works through many batches, and spares what is live, scheduled or recent", async ({
  author,
  pool,
}) => {
  const desk = deskWith(author, { entities: [recipe] }, { history: { keepDays: 30, keepLatest: 2 } });
  const id = await desk.add("recipe", { title: "Replaced" });
  await desk.publish(id);
  await desk.edit(id, { title: "Live" });
  const { number } = await desk.publish(id);
  await desk.edit(id, { title: "Scheduled" });
  await scheduleEntry(desk.caller, { id, at: new Date(Date.now() + 1e9) });
  await pool.query(`insert into footlight.revisions select gen_random_uuid(), entry_id, parent_id, slug, sort_key, '{"title": "Old"}', model_version, hash, false, null, null, created_at
                    from (table footlight.revisions limit 1) one, generate_series(1, 1200)`);
  for (const title of ["Third", "Second", "Draft"]) await desk.edit(id, { title });
  const left = async () =>
    (await pool.query("select data->>'title' as title from footlight.revisions order by 1")).rows.map(
      ({ title }) => title,
    );

  expect(await pruneHistory(desk.caller)).toBe(0);
  await pool.query("update footlight.revisions set created_at = created_at - interval '31 days'");
  expect(await pruneHistory(deskWith(author, { entities: [recipe] }, { history: false }).caller)).toBe(0);
  expect(await pruneHistory(desk.caller)).toBe(1201);
  expect(await left()).toEqual(["Draft", "Live", "Replaced", "Scheduled", "Second"]);
  await pool.query("update footlight.releases set created_at = created_at - interval '31 days'");
  expect(await pruneHistory(desk.caller)).toBe(1);
  await expect(rollBack(desk.caller, { number })).rejects.toThrow("pruned from the history");

  await pool.query("update footlight.plans set run_at = now()");
  await publishDuePlans(desk.caller);
  expect((await desk.live(id)).title).toBe("Scheduled");
});

test("authors see each other while their editors report, and not themselves", async ({
  author,
  home,
  pool,
}) => {
  for (const user of [ada, ben]) await addAuthor(pool, user);
  const others = async (actor, more = {}, now?) =>
    (await reportPresence({ ...author, actor, now }, { id: home, window: actor.id, ...more })).others;
  expect([
    await others(ada),
    await others(ada, { window: home }),
    await others(ben),
    await others(ada),
  ]).toEqual([[], [], ["Ada"], ["Ben"]]);
  await others(ben, { isLeaving: true });
  expect(await others(ada)).toEqual([]);
  expect(await others(ben, {}, new Date(Date.now() + 21_000))).toEqual([]);
});
