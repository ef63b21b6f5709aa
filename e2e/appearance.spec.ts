import { eq } from "drizzle-orm";
import { users } from "#db/schema/users";
import { inTransaction } from "#lib/operations/transaction";
import { matchRoute } from "#lib/server/match-route";
import { prepareFirstAdministrator } from "#lib/users/first-administrator";
import { issueToken } from "#lib/users/tokens";
import { ACCOUNT_PAGES, hasPage } from "#lib/users/urls";
import { SCREENS } from "../components/admin/shell/screens";
import { startReceiver } from "../test/receiver";
import { addUser, codeOf, enter, PASSWORD, send, signInAs } from "./support/accounts";
import { button, choose, open } from "./support/admin";
import { fillAdmin } from "./support/fill-admin";
import { inspectorOf, IS_FULL } from "./support/inspect";
import { expect, test } from "./support/test";

test.beforeEach(() => test.setTimeout(IS_FULL ? 1_800_000 : 400_000));

const inFull = (...items) => (IS_FULL ? items : []);

/** Addresses below /admin. The test fails unless they reach every route in `SCREENS`. */
const screensWith = (ids) => [
  "",
  "pages",
  `pages/${ids.page}`,
  `pages/${ids.page}?tab=settings`,
  `pages/${ids.page}?block=${ids.block}`,
  `pages/${ids.translation}`,
  `entries/${ids.asset}`,
  `entries/${ids.team}`,
  `entries/${ids.employee}?tab=Employment`,
  `history/${ids.page}`,
  `live/${ids.page}`,
  "assets",
  "apps/settings",
  "apps/company/employee?is-department=prod",
  "apps/company/hierarchy",
  "apps/company/actions",
  "releases",
  `releases/${ids.plan}`,
  "releases/1",
  "reviews?tab=rules",
  `reviews/${ids.review}`,
  "submissions",
  `submissions/${ids.submission}`,
  "reports?tab=misses",
  "imports",
  `imports/${ids.upload}`,
  "trash",
  "jobs?tab=runs",
  "users",
  `users/admin/${ids.user}`,
  "roles",
  "roles/admin/writer",
  "audit",
  "outbox",
  "replication",
  "integrations",
  `webhooks/${ids.webhook}`,
  ...inFull(
    ...["comments", "usage", "preview"].map((tab) => `pages/${ids.page}?tab=${tab}`),
    ...["post", "form", "employee"].map((type) => `entries/${ids[type]}`),
    ...["content", "preview"].map((tab) => `history/${ids.page}?tab=${tab}`),
    ...["comments", "preview"].map((tab) => `reviews/${ids.review}?tab=${tab}`),
    ...["blog", "blog/category", "company/team", "forms", "redirects", "menu"].map((app) => `apps/${app}`),
    "apps/company/employee",
    "releases?tab=published",
    "reviews",
    "jobs",
    "roles/members/patron",
    "integrations?tab=webhooks",
  ),
];

/** A screen, and the buttons and menu items that lead from it to a menu or a dialog. */
const dialogsWith = (ids) => [
  ["pages", "New page"],
  ["pages", "Actions for About"],
  ["pages", "Search"],
  [`pages/${ids.page}`, "Add a component to Main"],
  [`pages/${ids.page}`, "More actions", "Schedule…"],
  ...inFull(
    ...["Rename…", "Move to…", "Access…", "Delete…", "Unpublish…", "Add to a release…"].map((item) => [
      "pages",
      "Actions for Visit",
      item,
    ]),
    [`pages/${ids.page}`, "More actions", "Share a link to the draft…"],
    [`pages/${ids.page}`, "Language: English", "Translate into Deutsch…"],
    [`pages/${ids.page}`, "Choose for Picture"],
    [`entries/${ids.employee}`, /^Manager:/],
    [`reviews/${ids.review}`, "Send back…"],
    [`entries/${ids.employee}`, /Department$/],
    ["assets", "New folder"],
    ["releases", "New release"],
    ["imports", "New import"],
    ["trash", "Delete Summer school for good"],
    ["users", "Invite"],
    [`users/admin/${ids.user}`, "Edit…"],
    ["roles", "New role"],
    ["integrations", "New token"],
    ["integrations?tab=webhooks", "New webhook"],
  ),
];

const EMPTY = [
  "",
  "apps/blog/post?q=zzz",
  "releases",
  "reviews",
  "submissions",
  "reports",
  "imports",
  "trash",
  "users?area=members",
  "jobs?tab=failures",
  "integrations",
  "integrations?tab=webhooks",
  "replication?tab=clashes",
];

const inAdmin = (screen) => `/admin/${screen}`.replace(/\/$/, "");

test("every screen of the admin passes axe and fits the window", async ({ admin, desk, server, visitor }) => {
  const inspector = inspectorOf(admin);
  for (const screen of inFull(...EMPTY)) await inspector.visit(inAdmin(screen), { name: `empty/${screen}` });

  const receiver = await startReceiver();
  try {
    const ids = await fillAdmin({ admin, desk, server, visitor }, receiver);
    const screens = screensWith(ids);
    const routeOf = (screen) => matchRoute(SCREENS, screen.split("?")[0].split("/").filter(Boolean));
    expect(new Set(screens.map(routeOf))).toEqual(new Set(Object.keys(SCREENS)));
    for (const screen of screens) {
      const name = Object.entries(ids).reduce((text, [key, id]) => text.replace(id, key), screen);
      await inspector.visit(inAdmin(screen), { name: `admin/${name}` });
    }
    await inspector.visit("/admin/nowhere", { status: 404 });

    await admin.setViewportSize({ width: 390, height: 844 });
    await button(admin, "Menu").click();
    await inspector.check("dialog/menu");

    for (const [screen, trigger, item] of dialogsWith(ids)) {
      await inspector.widen();
      if (!admin.url().endsWith(inAdmin(screen)))
        await inspector.visit(inAdmin(screen), { isChecked: false });
      await (item ? choose(admin, button(admin, trigger), item) : button(admin, trigger).click());
      const overlay = admin.locator("[role=dialog], [role=menu], [role=listbox]").first();
      await expect(overlay).toBeVisible();
      await inspector.check(`dialog/${item ?? trigger}`);
      await admin.keyboard.press("Escape");
      await expect(overlay).toBeHidden();
    }
  } finally {
    receiver.stop();
  }
});

test("every page of the example site passes axe and fits the window", async ({ page, visitor }) => {
  const listed = async (path, pattern) =>
    [...(await visitor(path)).body.matchAll(pattern)].map(([, url]) => new URL(url).pathname);
  const sitemaps = await listed("/robots.txt", /^Sitemap: (.+)/gm);
  const pages = (await Promise.all(sitemaps.map((path) => listed(path, /<loc>(.+?)</g)))).flat();
  expect(pages).toEqual(expect.arrayContaining(["/", "/blog/casting-three-sisters", "/de/journal"]));

  const inspector = inspectorOf(page);
  for (const path of [...pages, "/search?q=stage", ...inFull("/search?q=zzz", "/de/suche")])
    await inspector.visit(path, { name: `site${path}` });
  await inspector.visit("/nowhere", { name: "site/nowhere", status: 404 });
  await page.goto("/about/contact");
  await button(page, "Send").click();
  await expect(page.getByRole("alert")).toBeVisible();
  await inspector.check("site/refused form");
});

for (const area of ["admin", "members"]) {
  test(`the ready pages below /${area} pass axe and fit the window`, async ({ page, desk }) => {
    const inspector = inspectorOf(page);
    const unseen = new Set(
      Object.keys(ACCOUNT_PAGES).filter((name) => hasPage(desk.caller.model.areas.get(area), name)),
    );
    async function visit(name, query = "") {
      await inspector.visit(`/${area}/${name}${query}`, { name: `ready/${area}/${name}` });
      expect(new URL(page.url()).pathname).toBe(`/${area}/${name}`);
      unseen.delete(name);
    }

    await visit("sign-in");
    await enter(page, "nobody@example.org");
    await inspector.check(`ready/${area}/refused`);
    if (area === "members") await visit("register");
    const mia = await addUser(desk, area, "Mia", area === "admin" ? "writer" : "member");
    await signInAs(page.request, mia);
    await visit("account");
    await visit("two-factor");
    // The others are made of the same parts.
    if (!IS_FULL) return;

    const secret = (await page.locator("main code").textContent()).replaceAll(" ", "");
    await send(page, { Code: codeOf(secret), "Current password": PASSWORD }, "Turn on two-factor");
    await inspector.check(`ready/${area}/recovery codes`);
    for (const name of ["email", "password", "sign-out"]) await visit(name);
    if (area === "members") {
      for (const name of ["terms", "delete-account"]) await visit(name);
      await inspector.visit("/green-room", { name: "site/green-room" });
      await inspector.visit("/green-room/patrons-supper", { name: "site/no access", status: 403 });
    }
    await page.context().clearCookies();
    for (const name of ["recover", "verify"]) await visit(name);
    await page.goto(`/${area}/sign-in`);
    await enter(page, mia.email);
    await visit("code");

    const [user] = await desk.caller.db.select().from(users).where(eq(users.id, mia.id));
    for (const purpose of area === "admin" ? ["invitation", "rescue"] : ["invitation"]) {
      const { token } = await inTransaction({ ...desk.caller, now: new Date() }, (context) =>
        issueToken(context, user, purpose, 600),
      );
      await visit(purpose, `?t=${token}`);
    }
    if (area === "admin") {
      // The set-up page shows its form only while the admin has no user.
      const moveUsers = (from, to) =>
        desk.caller.db.update(users).set({ area: to }).where(eq(users.area, from));
      await moveUsers("admin", "aside");
      try {
        await visit("setup", `?t=${await prepareFirstAdministrator(desk.caller, undefined)}`);
        await expect(button(page, "Create administrator")).toBeVisible();
      } finally {
        await moveUsers("aside", "admin");
      }
    }
    // That one answers with JSON.
    expect([...unseen]).toEqual(["password-policy"]);
  });
}

test("the chosen theme is remembered", async ({ admin }) => {
  await open(admin, "/admin/pages");
  await choose(admin, admin.getByRole("button", { name: /^Account/ }), "Dark theme");
  await open(admin, "/admin/pages");
  await expect(admin.locator("body")).toHaveCSS("background-color", "rgb(18, 18, 20)");
});
