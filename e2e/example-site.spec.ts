import { richTextFromHtml } from "footlight";
import { addToPlan, namePlan } from "#lib/plans/gather";
import { button, choose, confirm, dialog, openList, textbox } from "./support/admin";
import { expect, test } from "./support/test";

const WORD = "Donaudampfschifffahrtsgesellschaftskapitaenswitwenrente";

const block = (type, fields) => ({ id: type, type, fields });

test("a long word does not make a page scroll sideways on a phone", async ({ page, desk }) => {
  const link = { url: "https://example.org" };
  const line = richTextFromHtml(`<p>${WORD}</p>`);
  const body = richTextFromHtml(
    `<h2>${WORD}</h2><p><code>${WORD}</code></p><ul><li>${WORD}</li></ul><blockquote><p>${WORD}</p></blockquote>
     <pre><code>${WORD}</code></pre><table><tr><td>${WORD}</td><td>${WORD}</td></tr></table>`,
  );
  const main = [
    block("text", { body }),
    block("card", { heading: WORD, eyebrow: WORD, text: WORD }),
    block("callout", { heading: WORD, body: line, link, linkText: WORD }),
    block("question", { question: WORD, answer: line }),
    block("page-list", { heading: WORD }),
    block("people", { heading: WORD, team: await desk.idOf("Leadership") }),
  ];
  const top = [block("hero", { heading: WORD, text: WORD, link, linkText: WORD })];
  const footer = [block("footer-column", { heading: WORD, body: line })];
  const long = await desk.page(
    desk.home,
    WORD,
    { fields: { lead: WORD }, sections: { main, footer } },
    "long",
  );
  const below = await desk.page(
    long,
    WORD,
    { layout: "landing", description: WORD, sections: { top, main } },
    "below",
  );
  const post = await desk.add("post", { title: WORD, summary: WORD, byline: WORD, body }, { slug: "long" });
  const maren = await desk.idOf("Maren Tolliver");
  await desk.edit(maren, { lastName: WORD });
  await desk.edit(desk.home, { title: WORD });
  await desk.publish(desk.home, long, below, post, maren);

  await page.setViewportSize({ width: 390, height: 800 });
  for (const path of ["/long", "/long/below", "/blog", "/blog/long", `/search?q=${WORD}`]) {
    expect((await page.goto(path)).status(), path).toBe(200);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(390);
  }
});

test("search stays in a preview, and finds what that shows", async ({ admin, other, desk, edit }) => {
  const panto = await desk.page(desk.home, "Walrus panto");
  await desk.page(desk.home, "Walrus draft");
  const { id } = await namePlan(desk.caller, { name: "Winter" });
  await addToPlan(desk.caller, { id, ids: [panto] });
  const results = (page) => page.locator(".search article h2");
  async function search(page, text) {
    await page.getByRole("searchbox").fill(text);
    await button(page, "Search").click();
  }

  for (const [preview, found] of [
    [`/admin/preview/releases/${id}`, 1],
    ["/admin/preview", 2],
  ]) {
    await admin.goto(`${preview}/${desk.home}`);
    await admin.getByRole("link", { name: "Search" }).click();
    await search(admin, "walrus");
    await expect(results(admin)).toHaveCount(found);
    await results(admin).getByRole("link", { name: "Walrus panto" }).click();
    await expect(admin).toHaveURL(`${preview}/${panto}`);
    await expect(admin.getByRole("heading", { level: 1 })).toHaveText("Walrus panto");
  }

  await desk.page(desk.home, "Finder", { sections: { main: [block("search", {})] } });
  await edit("Finder");
  await choose(admin, button(admin, "More actions"), "Share a link to the draft…");
  await confirm(admin, "Make a link");
  const shared = await textbox(dialog(admin), "Link 1").inputValue();
  await other.goto(shared);
  await search(other, "access");
  await expect(results(other).first()).toHaveText("Access");
  await expect(other).toHaveURL(`${shared}?q=access`);
  await search(other, "walrus");
  await expect(other.getByRole("status")).toContainText("No results");
});

test("employees have their photo in the table, on the site and below their posts", async ({ admin }) => {
  const loaded = (images) =>
    images.evaluateAll((all) => all.filter((image) => image.naturalWidth > 0).length);
  await openList(admin, "/admin/apps/company/employee");
  await expect.poll(() => loaded(admin.getByRole("rowheader").locator("img"))).toBe(8);
  await admin.goto("/about");
  await admin.locator(".people").first().scrollIntoViewIfNeeded();
  await expect.poll(() => loaded(admin.locator(".people").first().locator("img"))).toBe(3);
  await admin.goto("/blog/new-seats-for-row-a");
  await admin.getByText("By Hamish Quill").scrollIntoViewIfNeeded();
  await expect.poll(() => loaded(admin.locator(".writer img"))).toBe(1);
});
