import { defineComponent, defineLayout, field } from "footlight";
import { expect, vi } from "vitest";
import { lineageOf } from "#lib/content/heads";
import { test } from "../../test/database-test";
import { article, banner, modelWith, note, noteBlock, poster, view } from "../../test/model";
import { composePage } from "./compose";

async function compose({ caller }, id, model = caller.model) {
  const root = { origin: "https://any.test", basePath: "/cms" };
  const lineage = await lineageOf(caller.db, "live", id);
  return composePage({ ...caller, model, root, stage: "live", lineage, website: lineage[0].id });
}

const textsIn = async (desk, id, section, model?) =>
  (await compose(desk, id, model)).sections.get(section).map(({ props }) => props.text);

test("a change to an inherited section shows on every descendant that has not overridden it", async ({
  desk,
  home,
}) => {
  const middle = await desk.page(home, "Middle", {
    layout: "poster",
    sections: { top: [noteBlock("t")], footer: [noteBlock("parked")] },
  });
  const [leaf, own] = [
    await desk.page(middle, "Leaf"),
    await desk.page(home, "Own", { sections: { footer: [] } }),
  ];
  for (const text of ["first", "second"]) {
    await desk.edit(home, {
      sections: {
        footer: [noteBlock(text)],
        main: [noteBlock("not inherited")].map((block) => ({ ...block, id: "m" })),
      },
    });
    await desk.publishAll(home);
    expect([
      await textsIn(desk, leaf, "footer"),
      await textsIn(desk, own, "footer"),
      await textsIn(desk, leaf, "main"),
    ]).toEqual([[text], [], []]);
  }
});

test("a section added to a layout later starts out inheriting on existing pages", async ({ desk, home }) => {
  const page = await desk.page(home, "Old", { sections: { main: [] } });
  await desk.edit(home, { sections: { alert: [noteBlock("Closed")] } });
  await desk.publishAll(home);
  const grown = defineLayout("article", {
    ...article,
    sections: { ...article.sections, alert: { inheritable: true } },
  });
  expect(await textsIn(desk, page, "alert", modelWith({ layouts: [grown, poster] }))).toEqual(["Closed"]);
});

test("a link shows once both ends are published, and follows its target", async ({ desk, home }) => {
  const target = await desk.page(home, "Target");
  await desk.edit(home, {
    sections: { main: [noteBlock("n", "See", { link: { entry: target }, stray: "unknown" })] },
  });
  const props = async () => (await compose(desk, home)).sections.get("main")[0].props;
  await desk.publish(home);
  expect(await props()).toEqual({ text: "See", link: null });
  await desk.edit(target, {}, { slug: "moved" });
  await desk.publish(target);
  expect((await props()).link).toEqual({ href: "/cms/moved", title: "Target" });
});

test("a loader runs once for all its instances, across sections", async ({ desk, home }) => {
  const load = vi.fn((instances) => instances.map(({ text }) => ({ text: text.toUpperCase() })));
  const loud = defineComponent("note", { label: "Note", fields: { text: field.text() }, load, view });
  await desk.edit(home, { sections: { main: [noteBlock("a"), noteBlock("b")], footer: [noteBlock("c")] } });
  await desk.publish(home);
  const { sections } = await compose(desk, home, modelWith({ components: [loud] }));
  expect([...sections.values()].map((blocks) => blocks.map(({ props }) => props.text))).toEqual([
    ["A", "B"],
    [],
    ["C"],
  ]);
  expect(load).toHaveBeenCalledTimes(1);
});

test("a failing loader and a missing component cost only their own blocks", async ({ desk, home }) => {
  const broken = defineComponent("banner", { ...banner, load: () => [] });
  const blocks = ["banner", "gone"].map((type) => ({ id: type, type, fields: {} }));
  await desk.edit(home, { sections: { main: [...blocks, noteBlock("fine")] } });
  await desk.publish(home);
  const { sections } = await compose(desk, home, modelWith({ components: [note, broken] }));
  expect(sections.get("main").map(({ failure, props }) => failure?.message ?? props.text)).toEqual([
    "The loader returned 0 results for 1 instances.",
    "This component is no longer in the site's code. Its content is kept.",
    "fine",
  ]);
});

test("views get breadcrumbs, URLs and a navigation of published pages in order", async ({ desk, home }) => {
  const [a, b] = [await desk.page(home, "A"), await desk.page(home, "B")];
  const leaf = await desk.page(a, "Leaf", { seoTitle: "For search" });
  await desk.page(home, "Hidden", { hideInNavigation: true });
  await desk.page(home, "Lost", {}, "_error404");
  await desk.move(b, home, { before: a });
  await desk.publishAll(home);
  const draft = await desk.page(home, "Draft");
  const { page, title, canonicalUrl } = await compose(desk, leaf);

  expect([title, canonicalUrl]).toEqual(["For search", "https://any.test/cms/a/leaf"]);
  expect(page.breadcrumbs.map(({ url }) => url)).toEqual(["/cms", "/cms/a", "/cms/a/leaf"]);
  expect(await page.navigation({ depth: 2 })).toMatchObject([
    { title: "B", isActive: false, children: [] },
    { title: "A", isActive: true, isCurrent: false, children: [{ url: "/cms/a/leaf", isCurrent: true }] },
  ]);
  expect([await page.urlOf(b), await page.urlOf(draft), await page.urlOf("junk")]).toEqual([
    "/cms/b",
    null,
    null,
  ]);
});
