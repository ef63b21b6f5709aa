import { expect } from "vitest";
import { copy } from "#lib/content/copy";
import {
  confirmableDelete,
  confirmablePromote,
  confirmablePublish,
  confirmablePublishMove,
  confirmablePublishPlan,
  confirmableRollBack,
  confirmableUnpublish,
} from "#lib/impact/operations";
import { inheritedSection } from "#lib/pages/inheritance";
import { findOverrides } from "#lib/pages/overrides";
import { addToPlan, aimPlan, namePlan, removePlan } from "#lib/plans/gather";
import { schedulePlan } from "#lib/plans/schedule";
import { decideReview, requestReview } from "#lib/review/review";
import { translate } from "#lib/translations/translate";
import { ben } from "../authors";
import { ancestorsOf, differenceOf, isPage, isTemplate, markersIn, STAGES } from "./observe";

// A step gives a true value if it has done what it is for. A refusal counts as not done.

const isPlainPage = (entry) => entry.type === "page" && !isTemplate(entry);
const canHoldPages = (entry) => isPage(entry) && !isTemplate(entry);
const isOwn = ({ type }) => type !== "remark";
const isRemovable = (entry) => isOwn(entry) && entry.type !== "website";
const upTo = (stage) => STAGES.slice(0, STAGES.indexOf(stage) + 1);

/** Keeps the site small enough for its entries to meet often. */
const MOST_ENTRIES = 45;
const isFull = (world) => world.now.draft.size >= MOST_ENTRIES;

/** The drafts that a step has made. */
async function added(world, make) {
  const before = world.now.draft;
  await make();
  return [...(await world.look()).draft.values()].filter(({ id }) => !before.has(id));
}

async function namedRelease(world, isScheduled) {
  const { caller } = world;
  const stage = world.pick(STAGES);
  const leaving =
    world.chance(0.6) && world.any((one) => isRemovable(one) && world.now.draft.has(one.id), "preview");
  const ids = [world.any(isOwn).id, world.any(isOwn).id];
  const { id } = await namePlan(caller, { name: world.name("Release") });
  await addToPlan(caller, { id, ids });
  if (leaving) await addToPlan(caller, { id, ids: [leaving.id], action: "unpublish" });
  await aimPlan(caller, { id, stage });
  const options = { selected: [...ids, leaving?.id], from: "draft", reaches: upTo(stage) };
  if (isScheduled) {
    await schedulePlan(caller, { id, at: new Date(Date.now() + 3_600_000) });
    Object.assign(options, { drafts: world.now.draft, takesAlong: false });
    await world.type(world.now.draft.get(ids[0]));
    await world.look();
  }
  const made = await world.change(confirmablePublishPlan, { id }, options);
  if (!made) await removePlan(caller, { id });
  if (made && leaving) for (const on of upTo(stage)) expect(made.after[on].has(leaving.id)).toBe(false);
  return made;
}

export const STEPS = {
  async create(world) {
    if (isFull(world)) return false;
    const { desk } = world;
    const title = world.name("Entry");
    const post = world.any(({ type }) => type === "post");
    const kinds = [
      () => desk.page(world.any(canHoldPages).id, title),
      () => desk.page(world.any(canHoldPages).id, title),
      () => desk.add("post", { title }),
      () => (post ? desk.add("remark", { title }, { parent: post.id }) : desk.add("post", { title })),
      () =>
        world.any(({ type }) => type === "notice")
          ? desk.add("post", { title })
          : desk.add("notice", { title }),
      () =>
        world.any(isTemplate)
          ? desk.add("post", { title })
          : desk.page(world.any(canHoldPages).id, title, { layout: "template" }),
    ];
    const [entry] = await added(world, world.pick(kinds));
    await world.type(entry);
    return true;
  },

  async edit(world) {
    const entry = world.any();
    const isTarget = (one) =>
      one.id !== entry.id && (one.type === "post" || (isPage(entry) && isPlainPage(one)));
    await world.type(entry, "main", world.chance(0.6) ? world.any(isTarget)?.id : undefined);
    return true;
  },

  async "edit a footer"(world) {
    await world.type(
      world.any((one) => canHoldPages(one) && (one.type === "website" || one.data.sections?.footer)),
      "footer",
    );
    return true;
  },

  async rename(world) {
    const page = world.any(isPlainPage);
    return page && world.desk.edit(page.id, {}, { slug: world.name("slug").replace(" ", "-") });
  },

  async move(world) {
    const page = world.any(({ type }) => type === "page");
    return page && world.desk.move(page.id, world.any(canHoldPages).id);
  },

  async copy(world) {
    const source = world.any(isRemovable);
    if (!source || isFull(world)) return false;
    const { draft } = world.now;
    const sources = [...draft.values()].filter(
      (one) => one === source || ancestorsOf(draft, one).includes(source),
    );
    const copies = await added(world, () =>
      copy(world.caller, { id: source.id, subtree: sources.length < 5 }),
    );
    // The author asked for these drafts to be copied.
    for (const one of sources) for (const { id } of copies) world.share(one, id);
    return true;
  },

  async translate(world) {
    const { draft, preview, live } = world.now;
    const source = world.any(
      (one) => isPlainPage(one) && !one.original && !world.any(({ original }) => original === one.id),
    );
    if (!source || isFull(world)) return false;
    const input = { id: source.id, locale: "de", subtree: world.chance(0.3) };
    for (const { id, original } of await added(world, () => translate(world.caller, input))) {
      // The author chose the one page, and is told of those that have no published version. The rest must bring no secret.
      if (original === source.id) world.share(source, id);
      else if (!live.has(original)) world.share(preview.get(original) ?? draft.get(original), id);
    }
    return true;
  },

  /** As the editor does it. */
  async override(world) {
    const { draft, preview, live } = world.now;
    const page = world.any((one) => isPlainPage(one) && !one.data.sections?.footer);
    if (!page) return false;
    const above = ancestorsOf(draft, page).toReversed();
    const heads = await Promise.all(above.map(({ id }) => world.desk.draft(id)));
    const { blocks = [] } =
      (await findOverrides(world.caller, heads)).get("footer") ??
      inheritedSection(world.caller.model, heads, "footer") ??
      {};
    if (blocks.length === 0) return false;
    for (const one of above.filter(({ id }) => !live.has(id)))
      world.share(preview.get(one.id) ?? one, page.id);
    await world.desk.edit(page.id, { sections: { ...page.data.sections, footer: blocks } });
    return true;
  },

  async review(world) {
    const notice = world.any(({ type }) => type === "notice");
    if (!notice) return false;
    const { id } = await requestReview(world.caller, await world.desk.based(notice.id));
    const isApproved = world.chance(0.7);
    await decideReview({ ...world.caller, actor: ben }, { id, isApproved, note: "Read." });
    if (isApproved) for (const marker of markersIn(notice.data)) world.approved.add(marker);
    if (world.chance(0.3)) await world.type(notice);
    await world.look();
    await world.change(confirmablePublish, { ids: [notice.id] }, { selected: [notice.id], from: "draft" });
    return true;
  },

  publish(world) {
    const { id } = world.any(isOwn);
    const stage = world.pick(STAGES);
    const input = { ids: [id], stage, subtree: world.chance(0.2) };
    return world.change(confirmablePublish, input, { selected: [id], from: "draft", reaches: upTo(stage) });
  },

  async "publish a link to something new"(world) {
    const entry = world.any((one) => one.type === "post" || isPlainPage(one));
    const isNew = ({ id, type }) => type === "post" && id !== entry?.id && !world.now.live.has(id);
    if (!entry) return false;
    await world.type(
      entry,
      "main",
      world.any(isNew)?.id ?? (await world.desk.add("post", { title: world.name("Entry") })),
    );
    await world.look();
    const stage = world.pick(STAGES);
    const options = { selected: [entry.id], from: "draft", reaches: upTo(stage) };
    return world.change(confirmablePublish, { ids: [entry.id], stage }, options);
  },

  async "publish a move"(world) {
    const page = world.any(({ id, type }) => type === "page" && world.now.preview.has(id));
    const parent = world.any(({ id, ...one }) => canHoldPages(one) && world.now.live.has(id));
    if (!page || !parent) return false;
    await world.desk.move(page.id, parent.id);
    await world.look();
    const stage = world.pick(STAGES);
    return world.change(
      confirmablePublishMove,
      { id: page.id, stage },
      { selected: [page.id], reaches: upTo(stage) },
    );
  },

  promote(world) {
    const { appearing, changing } = differenceOf(world.now.live, world.now.preview);
    const id = world.any((one) => isOwn(one) && [...appearing, ...changing].includes(one.id), "preview")?.id;
    return (
      id &&
      world.change(confirmablePromote, { ids: [id] }, { selected: [id], from: "preview", reaches: ["live"] })
    );
  },

  unpublish(world) {
    const stage = world.pick(STAGES);
    const id = world.any(isRemovable, stage)?.id;
    const reaches = STAGES.slice(STAGES.indexOf(stage));
    return (
      id &&
      world.change(confirmableUnpublish, { ids: [id], stage, subtree: true }, { selected: [id], reaches })
    );
  },

  delete(world) {
    const id = world.now.draft.size > 15 && world.any(isRemovable).id;
    return id && world.change(confirmableDelete, { ids: [id] }, { selected: [id] });
  },

  "named release": (world) => namedRelease(world, false),
  "scheduled release": (world) => namedRelease(world, true),

  async "roll back"(world) {
    const release = world.pick(world.history.slice(-5));
    if (!release) return false;
    const touchedOn = (stage) => {
      const { appearing, changing, disappearing } = differenceOf(release.before[stage], release.after[stage]);
      return [...appearing, ...changing, ...disappearing];
    };
    const { number, stage } = release;
    const made = await world.change(confirmableRollBack, { number, stage }, { selected: touchedOn(stage) });
    for (const on of made ? STAGES : []) {
      for (const id of touchedOn(on))
        expect(made.after[on].get(id), `It is on ${on} as it was before.`).toEqual(
          release.before[on].get(id),
        );
    }
    if (made?.changedStages.length > 1) world.note("rollback of both stages");
    // Its own number is that of the stage that was named.
    if (made?.result.number) world.history.at(-1).stage = stage;
    return made;
  },
};

/** How often a step comes in each round, if more than once. */
export const WEIGHTS = { create: 2, edit: 3, publish: 4, promote: 2, "roll back": 2 };
