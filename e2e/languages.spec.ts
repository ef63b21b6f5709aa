import { button, choose, confirm, publish, section, tab, textbox } from "./support/admin";
import { expect, test } from "./support/test";

test("a page is translated beside its source, published by itself, and flagged when the source changes", async ({
  admin,
  edit,
  desk,
  visitor,
}) => {
  expect(await visitor("/de/besuch/access")).toMatchObject({
    status: 302,
    headers: { location: expect.stringMatching(/\/visit\/access$/) },
  });
  const id = await edit("Access");
  await choose(admin, button(admin, "Language: English"), "Translate into Deutsch…");
  await confirm(admin, "Make a copy");
  await expect(section(admin, "Source")).toContainText("The loft is old");
  await textbox(admin, "Title").fill("Zugang");
  await tab(admin, "Settings");
  await textbox(admin, "Slug").fill("zugang");
  await publish(admin);
  expect((await visitor("/de/besuch/zugang")).body).toContain("<h1>Zugang</h1>");

  await desk.edit(id, {
    fields: { lead: "The loft is ancient, but everyone can get in and follow the play." },
  });
  await admin.getByRole("link", { name: "Dashboard" }).click();
  await section(admin, "Translations whose source has changed").getByRole("link", { name: "Zugang" }).click();
  await expect(button(admin, "Language: Deutsch, source changed")).toBeVisible();
  await expect(section(admin, "Source").locator("del, ins")).toHaveText(["old", "ancient"]);
  await button(admin, "Mark as up to date").click();
  await expect(button(admin, "Language: Deutsch")).toBeVisible();
});

test("visitors switch language, and get lang, dir, hreflang, their own links and the fallback", async ({
  page,
  desk,
  server,
  visitor,
}) => {
  await page.goto("/blog/a-staircase-that-turns");
  await page.getByRole("link", { name: "Deutsch" }).click();
  await expect(page.locator("html[lang=de][dir=ltr] h1")).toHaveText("Eine Treppe, die sich dreht");
  const alternates = await page
    .locator("head link[hreflang]")
    .evaluateAll((all) => all.map(({ hreflang, href }) => `${hreflang} ${new URL(href).pathname}`));
  expect(alternates).toEqual([
    "en /blog/a-staircase-that-turns",
    "de /de/journal/eine-treppe-die-sich-dreht",
    "x-default /blog/a-staircase-that-turns",
  ]);
  await expect(page.getByAltText("Ein Leuchtturm")).toBeVisible();
  await expect(page.getByRole("link", { name: "Ihr Besuch" })).toHaveAttribute("href", "/de/besuch");
  await expect(page.getByRole("link", { name: "Spielplan" })).toHaveAttribute(
    "href",
    `${server.url}/whats-on`,
  );
  await page.goto("/de/journal?category=hinter-der-buhne");
  await expect(page.locator("article h2")).toHaveText(["Eine Treppe, die sich dreht", "How to light a fog"]);

  await desk.publish(await desk.website("مسرح", { language: "ar", domains: ["ar.test"] }));
  expect((await visitor("/", { host: "ar.test" })).body).toContain('<html lang="ar" dir="rtl"');
});
