import fc from "fast-check";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { purge } from "#lib/content/purge";
import { restore } from "#lib/content/restore";
import { isRefusal } from "#lib/operations/refusal";
import { publishMove } from "#lib/publishing/publish-move";
import { positionOf } from "#lib/publishing/record-release";
import { rollBack } from "#lib/publishing/roll-back";
import { unpublish } from "#lib/publishing/unpublish";
import { translate } from "#lib/translations/translate";
import { blocks, cachedSite, linkTo } from "../../test/cached-site";
import { test } from "../../test/database-test";
import { servePages } from "../../test/pages";
import { NO_TIME_LIMIT, untilStalled } from "../../test/progress";

const SEEDS = process.env.FOOTLIGHT_CACHE_SEEDS?.split(",").map(Number) ?? [1];
const STEPS = Number(process.env.FOOTLIGHT_CACHE_STEPS ?? 60);

const SLUGS = ["a", "b", "c"];
const WORDS = ["alpha", "beta", "gamma", "delta"];

async function seed(desk, home) {
  const ids = { pages: [], books: [], writers: [], chapters: [], redirects: [], sites: [home] };
  for (const title of ["Austen", "Woolf"]) ids.writers.push(await desk.add("writer", { title }));
  for (const [index, slug] of ["x", "y"].entries()) {
    ids.books.push(await desk.add("book", { title: `alpha ${slug}`, writer: ids.writers[index] }, { slug }));
    ids.chapters.push(await desk.add("chapter", { title: slug }, { parent: ids.books[index] }));
  }
  const add = async (parent, slug, main, data = {}) =>
    ids.pages[
      ids.pages.push(
        await desk.page(
          parent,
          `Page ${ids.pages.length}`,
          { sections: { main: blocks(...main) }, ...data },
          slug,
        ),
      ) - 1
    ];
  const a = await add(home, "a", ["menu"]);
  const b = await add(home, "b", ["books"]);
  const ab = await add(a, "b", [{ type: "writer", fields: { id: ids.writers[0] } }]);
  await add(ab, "c", ["counts"]);
  await add(a, "a", [linkTo(ab), linkTo(ids.books[0])]);
  await add(b, "c", [{ type: "book", fields: { id: ids.books[1] } }]);
  await add(home, "c", [{ type: "below", fields: { link: ab } }]);
  await add(b, "a", ["found"]);
  await add(b, "t", [], { layout: "book" });
  await add(home, "_error404", [linkTo(b)]);
  await desk.edit(home, { sections: { footer: blocks({ type: "note", fields: { text: "Footer" } }) } });
  ids.sites.push((await translate(desk.caller, { id: home, locale: "de" })).id);
  await desk.publishAll(...ids.sites, ...ids.writers, ...ids.books);
  return ids;
}

/** What an author can do. Each step takes its choices from `pick`, and gives the entry to publish. */
function stepsOn(desk, ids, pick) {
  const { caller } = desk;
  const edit = async (id, data, options) => (await desk.edit(id, data, options)).id;
  const page = () => pick(ids.pages);
  const any = () => pick([...ids.pages, ...ids.books, ...ids.writers, ...ids.redirects]);
  const remember = (list, id) => (list.push(id), id);
  const trash = [];
  return {
    title: () =>
      edit(pick([...ids.pages, ...ids.books, ...ids.writers, ...ids.sites]), { title: pick(WORDS) }),
    text: () => edit(pick(ids.books), { blurb: pick(WORDS), writer: pick(ids.writers) }),
    chapter: async () => (await desk.edit(pick(ids.chapters), { title: pick(WORDS) })).parent,
    listing: () =>
      edit(page(), pick([{ description: pick(WORDS) }, { hideInNavigation: pick([true, false]) }])),
    website: () =>
      edit(
        pick(ids.sites),
        pick([{ noindex: pick([true, false]) }, { domains: pick([["*"], ["own.test"], ["other.test"]]) }]),
      ),
    slug: () => edit(page(), {}, { slug: pick(SLUGS) }),
    bookSlug: () => edit(pick(ids.books), {}, { slug: pick(["x", "y", "z"]) }),
    layout: () => edit(page(), { layout: pick(["article", "article", "book"]) }),
    async section() {
      const id = pick([...ids.pages, ...ids.sites]);
      const footer = pick([undefined, [], [{ id: "f", ...linkTo(pick([...ids.pages, ...ids.books])) }]]);
      return edit(id, {
        sections: JSON.parse(JSON.stringify({ ...(await desk.draft(id)).data.sections, footer })),
      });
    },
    move: async () =>
      (await desk.move(page(), pick([...ids.sites, ...ids.pages]), pick(["first", "last"]))).id,
    moveAlone: async () =>
      void (await publishMove(caller, await desk.move(page(), pick([ids.sites[0], ...ids.pages])))),
    add: async () =>
      remember(ids.pages, await desk.page(pick([...ids.sites, ...ids.pages]), pick(WORDS), {}, pick(SLUGS))),
    translate: async () => {
      const list = pick([ids.pages, ids.books]);
      return remember(list, (await translate(caller, { id: pick(list), locale: "de" })).id);
    },
    redirect: async () =>
      remember(
        ids.redirects,
        await desk.add("redirect", {
          from: pick(["/c/c", "/a?p=1", "/b/z", "/?p=2"]),
          to: { entry: page() },
        }),
      ),
    publish: any,
    publishAll: async () => void (await desk.publishAll(pick(ids.sites))),
    unpublish: async () => void (await unpublish(caller, { ids: [any()] })),
    restrict: async () =>
      void (await restrict(caller, {
        id: any(),
        visitors: pick([null, ["members"]]),
        isSubtree: pick([true, false]),
      })),
    open: async () => {
      for (const { entry_id: id } of (await caller.pool.query("table footlight.access_rules")).rows)
        await restrict(caller, { id });
    },
    delete: async () => void (await desk.remove(remember(trash, any()))),
    restore: async () =>
      trash.length > 0
        ? void (await pick([restore, restore, purge])(caller, { id: trash.pop() }))
        : undefined,
    rollBack: async () =>
      void (await rollBack(caller, { number: (await positionOf(caller.db, "live")).number })),
  };
}

const PATHS = [
  ...[
    "/",
    "/de",
    "/?p=2",
    "/a?p=1",
    "/a?utm=1",
    "/b?q=alpha",
    "/b?other=1",
    "/a/b/c",
    "/b/x",
    "/b/y",
    "/b/z",
    "/a/x",
    "/de/a",
    "/de/b",
    "/de/b/x",
  ],
  ...SLUGS.flatMap((first) => [`/${first}`, ...SLUGS.map((second) => `/${first}/${second}`)]),
];

test.for(SEEDS)(
  "after each of many random edits and releases, every cached page is the fresh one (seed %i)",
  NO_TIME_LIMIT,
  (number, { author, home }) =>
    untilStalled(async ({ advance }) => {
      const desk = cachedSite(author);
      const ids = await seed(desk, home);
      const { get, fresh } = await servePages(desk.caller);
      const dice = fc.sample(fc.noBias(fc.nat()), { seed: number, numRuns: STEPS * 20 });
      const pick = (choices) => choices[dice.pop() % choices.length];
      const steps = stepsOn(desk, ids, pick);
      const [done, sources] = [[], { hit: 0, miss: 0 }];

      while (done.length < STEPS) {
        await Promise.all(
          PATHS.map(async (path) => {
            const [cached, expected] = [await get(path), await fresh(path)];
            sources[cached.source]++;
            const seen = ({ status, headers, body }) => ({
              status,
              location: headers.location,
              body: JSON.parse(body),
            });
            expect(seen(cached), `${path} after ${done.join(", ")}`).toEqual(seen(expected));
          }),
        );
        const name = pick(Object.keys(steps));
        try {
          const id = await steps[name]();
          if (id) await desk.publish(id);
          done.push(name);
        } catch (error) {
          if (!isRefusal(error)) throw error;
          done.push(`${name} (refused)`);
        }
        advance(`step ${done.length}, ${name}`);
      }
      // A cache that kept nothing, or a run that changed nothing, would pass too.
      expect(Object.keys(sources)).toEqual(["hit", "miss"]);
      expect(sources.hit).toBeGreaterThan(2 * sources.miss);
      expect(sources.miss).toBeGreaterThan(2 * STEPS);
      expect(desk.caller.logged).toEqual([]);
    }),
);
