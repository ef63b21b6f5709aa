import { defineEntity, field } from "footlight";
import { expect } from "vitest";
import { restrict } from "#lib/access/restrict";
import { findOverrides } from "#lib/pages/overrides";
import { readLineage } from "#lib/pages/read-lineage";
import { listLanguages, readSource } from "#lib/translations/read-translations";
import { listUnpublishedSources, translate } from "#lib/translations/translate";
import { ben } from "../../test/authors";
import { test } from "../../test/database-test";
import { deskWith, noteBlock } from "../../test/model";
import { publish } from "./publish";

const stages = ["preview", "live"].map((key) => ({ key, name: key, label: key, instances: [] }));
const entities = [
  defineEntity("topic", {
    localized: true,
    fields: { title: field.text(), notes: field.children("remark") },
  }),
  defineEntity("remark", { fields: { title: field.text() } }),
];

function siteFor(author) {
  const staged = { ...author, topology: { role: "author", stages } };
  const desk = deskWith(staged, { entities }, { locales: ["en", "de", "fr"] });
  return {
    ...desk,
    preview: (...ids) => publish(desk.caller, { ids, stage: "preview" }),
    async inGerman(id) {
      const languages = await listLanguages(desk.caller, { id });
      return desk.draft(languages.find(({ code }) => code === "de").draft.id);
    },
    async footerOverride(id) {
      const ancestors = (await readLineage(desk.caller, { id })).slice(0, -1);
      return (await findOverrides(desk.caller, ancestors)).get("footer");
    },
  };
}

const footer = (text) => ({ sections: { footer: [noteBlock("note", text)] } });

test("the pages above and below a translated page are copied as Live has them", async ({ author, home }) => {
  const site = siteFor(author);
  const parent = await site.page(home, "Visit");
  const page = await site.page(parent, "Access");
  const child = await site.page(page, "Lifts");
  await site.publishAll(home);
  await site.edit(parent, { title: "Only on Preview" }, { slug: "secret" });
  await site.preview(parent);
  for (const id of [home, parent, page, child]) await site.edit(id, { description: "Pending" });

  const input = { id: page, locale: "de", subtree: true };
  expect(await listUnpublishedSources(site.caller, input)).toEqual([]);
  expect((await translate(site.caller, input)).data.description).toBe("Pending");
  for (const id of [home, parent, child]) expect((await site.inGerman(id)).data.description).toBeUndefined();
  const german = await site.inGerman(parent);
  expect(german).toMatchObject({ title: "Visit", slug: "visit" });
  expect((await readSource(site.caller, { id: german.id })).since).not.toBeUndefined();
});

test("the author is told of each copied page that Live lacks, which starts from the furthest stage", async ({
  author,
  home,
}) => {
  const site = siteFor(author);
  const previewed = await site.page(home, "Previewed");
  const drafted = await site.page(previewed, "Drafted");
  const page = await site.page(drafted, "Page");
  await site.publish(home);
  await site.preview(previewed);
  await site.edit(previewed, { title: "Pending" });

  expect(await listUnpublishedSources(site.caller, { id: page, locale: "de" })).toEqual([
    "Previewed",
    "Drafted",
  ]);
  await translate(site.caller, { id: page, locale: "de" });
  expect((await site.inGerman(previewed)).title).toBe("Previewed");
});

test("translating from a translation copies the published original, with its published child list", async ({
  author,
  pool,
}) => {
  const site = siteFor(author);
  const topic = await site.add("topic", { title: "Music" });
  await site.add("remark", { title: "Published" }, { parent: topic });
  await site.publish(topic);
  const german = await translate(site.caller, { id: topic, locale: "de" });
  await site.edit(topic, { title: "Pending" });
  await site.add("remark", { title: "Pending" }, { parent: topic });

  await translate(site.caller, { id: german.id, locale: "fr" });
  const { rows } = await pool.query("select title from footlight.heads where locale = 'fr' order by title");
  expect(rows.map(({ title }) => title)).toEqual(["Music", "Published"]);
});

test("an override starts from the footer that visitors see", async ({ author, home }) => {
  const site = siteFor(author);
  const parent = await site.page(home, "Visit");
  const page = await site.page(parent, "Access");
  await site.edit(home, footer("Published"));
  await site.publishAll(home);
  expect(await site.footerOverride(page)).toBeUndefined();

  const published = { blocks: footer("Published").sections.footer, isPublished: true };
  await site.edit(home, footer("Only on Preview"));
  await site.preview(home);
  expect(await site.footerOverride(page)).toEqual({ ...published, title: "Home" });
  await site.edit(parent, footer("Pending"));
  expect(await site.footerOverride(page)).toEqual({ ...published, title: "Visit" });
});

test("an override is empty if no footer is published, and says so if its page is not", async ({
  author,
  home,
}) => {
  const site = siteFor(author);
  const parent = await site.page(home, "Visit");
  const page = await site.page(parent, "Access");
  await site.publish(home);
  await site.edit(home, footer("Pending"));
  expect(await site.footerOverride(page)).toEqual({ blocks: [], title: "Home", isPublished: true });
  await site.edit(parent, footer("Drafted"));
  expect(await site.footerOverride(page)).toEqual({
    blocks: footer("Drafted").sections.footer,
    title: "Visit",
    isPublished: false,
  });
});

test("an override takes nothing from a page that is hidden from the author", async ({ author, home }) => {
  const site = siteFor(author);
  const parent = await site.page(home, "Secret", footer("Secret"));
  await restrict(site.caller, { id: parent, readers: [] });
  const actor = { ...ben, roles: ["admin:editor"], grants: ["*:read"] };
  const ancestors = [await site.draft(home), await site.draft(parent)];
  expect((await findOverrides(site.caller, ancestors)).size).toBe(1);
  expect((await findOverrides({ ...site.caller, actor }, ancestors)).size).toBe(0);
});
