import { content, defineDetailLayout, defineEntity, field } from "footlight";
import { expect } from "vitest";
import { alignWithModel } from "#lib/content/align/index";
import { copy } from "#lib/content/copy";
import { restore } from "#lib/content/restore";
import { directionOf } from "#lib/model/locale";
import { localeOf } from "#lib/pages/addresses";
import { composePage } from "#lib/pages/compose";
import { visit } from "#lib/pages/visit";
import { test } from "../../test/database-test";
import { article, deskWith, modelWith, noteBlock, view } from "../../test/model";
import { listLanguages, readSource } from "./read-translations";
import { markTranslated, translate } from "./translate";

const LOCALES = { locales: ["en", { code: "de", fallback: "en" }, "ar"] };

const topic = defineEntity("topic", {
  localized: true,
  fields: {
    title: field.text({ unique: true }),
    stories: field.inverse("story", "topic"),
    notes: field.children("remark"),
  },
});
const remark = defineEntity("remark", { fields: { title: field.text() } });
const story = defineEntity("story", {
  localized: true,
  slug: { typed: true, unique: true },
  fields: { title: field.text(), topic: field.reference(topic) },
});
const template = defineDetailLayout("story", { label: "Story", entity: story, sections: {}, view });

function siteFor(author) {
  const desk = deskWith(author, { entities: [topic, remark, story], layouts: [article, template] }, LOCALES);
  const scope = { ...desk.caller, stage: "live" };
  const get = (path, host = "any.test") => visit(scope, new URL(`https://${host}${path}`));
  return {
    ...desk,
    async translate(id, locale, data = {}, options = {}) {
      const { id: copied } = await translate(desk.caller, { id, locale });
      return (await desk.edit(copied, data, options)).id;
    },
    answer: async (...address) =>
      ((found) =>
        `${found.status} ${found.location ?? (found.entry?.head ?? found.lineage.at(-1))?.title ?? ""}`.trim())(
        await get(...address),
      ),
    async compose(path) {
      const found = await get(path);
      return composePage({
        ...scope,
        ...found,
        website: found.lineage[0].id,
        locale: localeOf(scope.model, found.lineage),
      });
    },
  };
}

test("a translation has its own slug, draft and publishing, and brings the pages above it", async ({
  author,
  home,
}) => {
  const site = siteFor(author);
  const page = await site.page(await site.page(home, "Visit"), "Access");
  await site.publishAll(home);
  const german = await site.translate(page, "de", { title: "Zugang" }, { slug: "zugang" });
  expect(await site.answer("/de/visit/zugang")).toBe("404");
  await site.publishAll((await listLanguages(site.caller, { id: home }))[1].draft.id);
  expect([await site.answer("/de/visit/zugang"), await site.answer("/visit/access")]).toEqual([
    "200 Zugang",
    "200 Access",
  ]);
  await expect(translate(site.caller, { id: german, locale: "de" })).rejects.toThrow(
    '"Access" exists in Deutsch already.',
  );
  await expect(translate(site.caller, { id: page, locale: "fr" })).rejects.toThrow('no locale "fr"');
  await expect(site.page(home, "De", {}, "de")).rejects.toThrow("is the path prefix of the website");
  expect((await copy(site.caller, { id: german })).translationGroup).toBe(null);
});

test("visitors get links, alternates and fallbacks in their language", async ({ author, home }) => {
  const site = siteFor(author);
  const [both, english] = [await site.page(home, "Both"), await site.page(home, "English")];
  await site.edit(home, {
    sections: {
      main: [both, english].map((entry, index) => noteBlock(`n${index}`, "x", { link: { entry } })),
    },
  });
  const [de, ar] = [
    await site.translate(home, "de", { title: "Start" }),
    await site.translate(home, "ar", { title: "البداية", prefix: "", domains: ["ar.test"] }),
  ];
  await site.translate(both, "de", { title: "Beide" }, { slug: "beide" });
  await site.publishAll(home, de, ar);

  const hrefs = async (path) =>
    (await site.compose(path)).sections.get("main").map(({ props }) => props.link.href);
  expect([await hrefs("/"), await hrefs("/de")]).toEqual([
    ["/both", "/english"],
    ["/de/beide", "https://any.test/english"],
  ]);
  const { page, alternates } = await site.compose("/de/beide");
  expect(alternates).toEqual({
    en: "https://any.test/both",
    de: "https://any.test/de/beide",
    "x-default": "https://any.test/both",
  });
  expect(page.languages).toMatchObject([
    { label: "English", url: "https://any.test/both", isCurrent: false },
    { label: "Deutsch", url: "/de/beide", isCurrent: true },
    { code: "ar", url: "https://ar.test/", isTranslated: false },
  ]);
  expect(
    await Promise.all(
      [["/de/english?a=1"], ["/de/both"], ["/de/none"], ["/english", "ar.test"], ["/DE/"]].map((address) =>
        site.answer(...address),
      ),
    ),
  ).toEqual(["302 https://any.test/english?a=1", "302 /de/beide", "404", "404", "301 /de"]);
  expect(await site.answer("/", "ar.test")).toBe("200 البداية");
  expect(["ar", "he", "ks-Deva", "de", "?"].map(directionOf)).toEqual(["rtl", "rtl", "ltr", "ltr", "ltr"]);
});

test("a prefix that would hide a page or another website is refused", async ({ author, home }) => {
  const site = siteFor(author);
  await site.page(home, "De");
  const german = await site.translate(home, "de");
  await expect(site.publishAll(home, german)).rejects.toThrow("would both be at /de");
  await site.edit(german, { prefix: "api" });
  await expect(site.publish(german)).rejects.toThrow("reserved for a route");
  await site.edit(german, { prefix: "" });
  await expect(site.publish(home, german)).rejects.toThrow('The domain "*" is already used');
});

test("entities are unique, listed, filtered and served by language", async ({ author, home }) => {
  const site = siteFor(author);
  const sea = await site.add("topic", { title: "Sea" });
  await site.add("remark", { title: "Wet" }, { parent: sea });
  const [storm, calm] = [
    await site.add("story", { title: "Storm", topic: sea }),
    await site.add("story", { title: "Calm", topic: sea }),
  ];
  const [meer, sturm] = [
    await site.translate(sea, "de"),
    await site.translate(storm, "de", { title: "Sturm" }, { slug: "calm" }),
  ];
  await expect(site.edit(storm, {}, { slug: "calm" })).rejects.toThrow("already used");
  const page = await site.page(home, "Template", { layout: "story" });
  await site.publish(
    sea,
    meer,
    storm,
    calm,
    sturm,
    home,
    page,
    await site.translate(home, "de"),
    await site.translate(page, "de"),
  );

  const titles = async (options) =>
    (await site.asCode(() => content.list(story, options), "live")).items.map(({ title }) => title);
  expect([
    await titles({ locale: "en" }),
    await titles({ locale: "de" }),
    await titles({ locale: "ar" }),
    await titles({}),
  ]).toEqual([["Calm", "Storm"], ["Calm", "Sturm"], [], ["Calm", "Storm", "Sturm"]]);
  expect(await titles({ locale: "de", where: { topic: meer } })).toEqual(["Calm", "Sturm"]);
  expect(
    await site.asCode(() =>
      content.get(topic, meer, { locale: "de", include: { stories: story, notes: remark } }),
    ),
  ).toMatchObject({
    ...{ locale: "de", translationOf: sea },
    related: {
      stories: [{ title: "Calm" }, { title: "Sturm", props: { topic: { id: meer } } }],
      notes: [{ locale: "de" }],
    },
  });
  expect([await site.answer("/calm"), await site.answer("/de/calm"), await site.answer("/de/storm")]).toEqual(
    ["200 Calm", "200 Sturm", "302 /de/calm"],
  );
  expect((await site.compose("/storm")).alternates.de).toBe("https://any.test/de/calm");
});

test("a translation is flagged when its source changes, until it catches up", async ({ author }) => {
  const site = siteFor(author);
  const id = await site.add("story");
  await site.edit(id, { title: "A storm" }, { autosave: true });
  const german = await site.translate(id, "de", { title: "Ein Sturm" });
  const isOutdated = async () => (await listLanguages(site.caller, { id }))[1].draft.isOutdated;
  expect(await isOutdated()).toBe(false);
  await site.edit(id, { title: "A great storm" }, { autosave: true });
  const { since, revision } = await readSource(site.caller, { id: german });
  expect([await isOutdated(), since[0].pieces[1]]).toEqual([true, { mark: "added", text: "great " }]);
  await markTranslated(site.caller, { id: german, sourceRevision: revision });
  expect(await isOutdated()).toBe(false);

  await site.remove(german);
  await site.translate(id, "de", { title: "Neu" });
  await expect(restore(site.caller, { id: german })).rejects.toThrow('"Neu" has taken the place');
});

test("entries from before their entity was localized are in the first language", async ({ author }) => {
  const plain = deskWith(author, { entities: [defineEntity("story", { fields: { title: field.text() } })] });
  await alignWithModel(plain.caller);
  const id = await plain.add("story", { title: "Old" });
  await plain.publish(id);
  const site = siteFor(author);
  await alignWithModel(site.caller);
  expect(await site.asCode(() => content.count(story, { locale: "en" }), "live")).toBe(1);
});

test("mistakes in locales are named", () => {
  expect(() =>
    modelWith({}, { locales: ["EN", { code: "de", fallback: "fr" }], history: { keepLatest: 0 } }),
  ).toThrow(
    /locale "EN": A code is written as.*locale "de": Its fallback "fr" is not listed.*history.keepLatest must be/s,
  );
  expect(() => modelWith({ entities: [topic, remark, story] })).toThrow(
    "It is localized, but the site declares no locales.",
  );
});
