import { AxeBuilder } from "@axe-core/playwright";
import { scheduleEntry } from "#lib/plans/schedule";
import { requestReview } from "#lib/review/review";
import { choose, open } from "./support/admin";
import { expect, test } from "./support/test";

async function expectSound(page) {
  const { violations } = await new AxeBuilder({ page })
    // The other mode opens a second page for each check, which only frames from other origins need.
    .setLegacyMode()
    .options({ iframes: false, resultTypes: ["violations"] })
    .exclude("iframe")
    .withTags(["wcag2a", "wcag2aa", "wcag21aa", "wcag22aa"])
    .analyze();
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${page.url()} ${id}: ${html}`)),
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), page.url()).toBe(0);
}

const LOOKS = [
  ["light", 1360],
  ["dark", 390],
];

for (const half of [0, 1]) {
  test(`the admin and the site pass axe and fit the window, light and wide, and dark and narrow (${half + 1} of 2)`, async ({
    admin,
    desk,
  }) => {
    test.slow();
    const { id, data } = await desk.draft(await desk.idOf("About"));
    const plan = await scheduleEntry(desk.caller, { id, at: new Date("2099-01-01") });
    await desk.edit(id, { fields: { lead: "A room made for rope." } });
    const review = await requestReview(desk.caller, await desk.based(id));
    const upload = await admin.request.put("/_footlight/import?type=employee&name=a.csv", {
      data: "lastName,salary\nLee,lots",
    });
    const editor = ["", "?tab=settings", `?block=${data.sections.sidebar[0].id}`].map(
      (query) => `/admin/pages/${id}${query}`,
    );
    for (const path of [
      "/admin",
      "/admin/pages",
      "/admin/assets",
      `/admin/entries/${await desk.idOf("The stage")}`,
      `/admin/pages/${await desk.idOf("Besuch")}`,
      `/admin/history/${id}`,
      `/admin/releases/${plan.id}`,
      "/admin/releases/1",
      ...editor,
      "/admin/trash",
      "/admin/jobs",
      ...[
        "users",
        "roles/admin/writer",
        "audit",
        "account",
        "replication",
        "reviews?tab=rules",
        "submissions",
        "integrations?tab=webhooks",
      ].map((screen) => `/admin/${screen}`),
      `/admin/reviews/${review.id}`,
      `/admin/imports/${(await upload.json()).id}`,
      "/about/contact",
      "/search?q=stage",
      "/members/register",
      ...[
        "company/employee?is-department=prod",
        "company/hierarchy",
        "company/actions",
        "blog/post",
        "settings",
      ].map((view) => `/admin/apps/${view}`),
      `/admin/entries/${await desk.idOf("Stage crew")}`,
      `/admin/entries/${await desk.idOf("Maren Tolliver")}?tab=Employment`,
      "/de/journal",
      "/blog/casting-three-sisters",
      "/",
      "/whats-on/windfall",
      "/visit/questions",
    ].filter((_, index) => index % 2 === half)) {
      await admin.goto(path, { waitUntil: "networkidle" });
      // Each page is loaded in the look that the last one was left in.
      for (const [colorScheme, width] of LOOKS.reverse()) {
        await admin.emulateMedia({ colorScheme });
        await admin.setViewportSize({ width, height: 844 });
        await admin.waitForFunction(() =>
          document.getAnimations().every((one) => !(one instanceof CSSTransition)),
        );
        await expectSound(admin);
      }
    }
  });
}

test("the chosen theme is remembered", async ({ admin }) => {
  await open(admin, "/admin/pages");
  await choose(admin, admin.getByRole("button", { name: /^Account/ }), "Dark theme");
  await open(admin, "/admin/pages");
  await expect(admin.locator("body")).toHaveCSS("background-color", "rgb(18, 18, 20)");
});
