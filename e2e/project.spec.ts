import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { PASSWORD, send } from "./support/accounts";
import { button, picker, preview, publish, row, signIn, textbox } from "./support/admin";
import { workBehindNginx } from "./support/behind-nginx";
import { ADMIN_ENV, launch, REPOSITORY, temporaryDir } from "./support/process";
import { fetchRaw } from "./support/test";

// One project, outside the checkout, goes through a developer's first hour.
test.describe.configure({ mode: "serial", timeout: 480_000 });

let folder, project, running;

async function run(cwd, command, ...parameters) {
  const { exited, output } = launch(command, parameters, { cwd });
  expect(await exited, output()).toBe(0);
}

async function npmRun(script, env = {}) {
  await running?.stop();
  return (running = launch("npm", ["run", script], {
    cwd: project,
    env: { PORT: "0", npm_config_prefer_offline: "true", ...env },
  }));
}

function rewrite(file, from, to) {
  const text = readFileSync(join(project, file), "utf8");
  expect(text).toContain(from);
  writeFileSync(join(project, file), text.replace(from, to));
}

test.beforeAll(() => {
  folder = temporaryDir();
  project = join(folder, "my-site");
});

test.afterAll(async () => {
  await running?.stop();
  rmSync(folder, { recursive: true });
});

test("init from the tarball gives a project that npm start installs, and a mistake stops that with its place", async () => {
  await run(REPOSITORY, "npm", "pack", "--pack-destination", folder);
  await run(folder, "tar", "xf", readdirSync(folder)[0]);
  // npx would install every dependency a second time.
  symlinkSync(join(REPOSITORY, "node_modules"), join(folder, "package/node_modules"));
  await run(folder, process.execPath, "package/bin/footlight.js", "init", "my-site");
  rmSync(join(folder, "package"), { recursive: true });

  rewrite("site/frame/sections.ts", '["footer-column"]', '["footer-colum"]');
  expect(await (await npmRun("start")).exited).toBe(1);
  expect(running.output()).toMatch(
    /^site\/layouts\/standard\/index\.ts:\d+: layout "standard": section "footer": .*"footer-colum"/m,
  );
  rewrite("site/frame/sections.ts", '["footer-colum"]', '["footer-column"]');
});

test("a new module type-checks, is built by the next start, and is served under a base path", async () => {
  cpSync(join(import.meta.dirname, "project"), join(project, "site"), { recursive: true });
  rewrite(
    "site/index.ts",
    "import ",
    'import { entrance } from "./entrance";\nimport { faults } from "./faults";\nimport { venues } from "./venues";\nimport ',
  );
  rewrite("site/index.ts", "  membership,\n", "  membership, faults, venues, entrance,\n");
  // A page for the terms that is itself restricted must not trap members.
  rewrite("site/members/area.ts", "  terms,", '  terms,\n  urls: { terms: "/green-room/patrons-supper" },');
  rmSync(join(project, "site/editors.ts"));
  renameSync(join(project, "site/proxy.ts"), join(project, "proxy.ts"));
  await run(project, "npm", "run", "check");
  const env = { ...ADMIN_ENV, FOOTLIGHT_BASE_PATH: "/cms" };
  const first = await npmRun("start", env);
  // One that starts at the same time shares the build.
  const twin = launch("npx", ["footlight", "start", "--port", "0"], { cwd: project, env });
  const [site] = await Promise.all([first.ready, twin.ready]).finally(twin.stop);
  expect((first.output() + twin.output()).match(/Creating an optimized production build/g)).toHaveLength(1);
  const { status, body } = await fetchRaw(site, "/cms/visit");
  expect(status).toBe(200);
  expect(body).toContain(`<link rel="canonical" href="${site}/visit"/>`);
  const paths = Array.from(body.matchAll(/(?:href|src)="(\/[^"]*)"/g), ([, path]) => path);
  expect(paths).toContain("/cms/visit/access");
  for (const path of new Set(paths)) expect((await fetchRaw(site, path)).status, path).toBe(200);
});

test("views that throw cost only themselves, and are logged", async () => {
  const site = await running.ready;
  const { status, body } = await fetchRaw(site, "/cms", { host: "faults.test" });
  expect(status).toBe(200);
  expect(body).toMatch(/<main>.*Around a server part.*Around a client part.*<p>★★★<\/p>/s);
  expect(body).not.toMatch(/broke|is down/);
  for (const message of ["The view broke", "The service is down", "The client part broke"]) {
    await expect.poll(running.output).toContain(message);
  }
  expect(await fetchRaw(site, "/cms/no-layout", { host: "faults.test" })).toMatchObject({
    status: 200,
    body: expect.stringMatching(/<h1>No layout<\/h1>.*<p>★★<\/p>/),
  });
});

test("a page that fails, reads a cookie or has a proxy is not cached, and no client component is left dead", async ({
  page,
}) => {
  const site = await running.ready;
  const get = (path, cookie = "") => fetchRaw(site, `/cms${path}`, { host: "faults.test", cookie });
  expect((await get("")).headers["x-footlight-cache"]).toBe("miss");
  for (const name of ["Mia", "Noa"]) {
    expect(await get("/greeting", `name=${name}`)).toMatchObject({
      body: expect.stringContaining(name),
      headers: { "x-footlight-cache": "bypass" },
    });
  }
  expect([(await get("/guarded", "key=1")).status, (await get("/guarded")).status]).toEqual([200, 403]);

  // The browser reaches the website's host on loopback.
  await page.route("http://faults.test/**", async (route) => {
    const { pathname, search } = new URL(route.request().url());
    const headers = { ...route.request().headers(), host: "faults.test" };
    await route.fulfill({
      response: await route.fetch({ url: new URL(pathname + search, site).href, headers }),
    });
  });
  await get("/tucked");
  expect(
    (await page.goto("http://faults.test/cms/tucked", { waitUntil: "networkidle" })).headers()[
      "x-footlight-cache"
    ],
  ).toBe("hit");
  await button(page, "Clicks: 0").click();
  await expect(button(page, "Clicks: 1")).toBeVisible();
  await page.goto("http://faults.test/cms/linking", { waitUntil: "networkidle" });
  await page.getByRole("link", { name: "Say hello" }).click();
  await expect(page.getByText("Hello, stranger.")).toBeVisible();

  // The other website has a page at this path too.
  await page.goto("http://faults.test/cms/door", { waitUntil: "networkidle" });
  await send(page, { Login: "nobody@example.org", Password: "guess" }, "Come in");
  await expect(page).toHaveURL(/refused=/);
  expect(await page.title()).toContain("Side door");
});

test("authors see those faults, and edit a page, under the base path", async ({ page }) => {
  const site = await running.ready;
  await signIn(page, site);
  await page.getByRole("link", { name: "Pages" }).click();
  await row(page, "Faults").click();
  await expect(preview(page).locator("main").getByRole("alert")).toHaveText([
    /^Throws can’t be shown\. The view broke\./,
    /^Rejects can’t be shown\. The service is down\./,
    /^HoldsThrowing can’t be shown/,
    /^HoldsThrowingClient can’t be shown/,
  ]);
  await row(page, "Stars").click();
  await textbox(page, "Rating").fill("4");
  await expect(preview(page).getByText("★★★★")).toBeVisible();
  await publish(page);
  expect((await fetchRaw(site, "/cms", { host: "faults.test" })).body).toContain("★★★★");
});

test("a script adds an entry beside the running server, and its picker outlasts a failing provider", async ({
  page,
}) => {
  await run(project, "npx", "footlight", "run", "site/add-venue.ts", "Corn Exchange");
  await signIn(page, await running.ready);
  await page.getByRole("link", { name: "Venues" }).click();
  await page.getByRole("rowheader", { name: "Corn Exchange" }).click();
  await picker(page, "Town").click();
  await expect(page.getByText("The options can’t be loaded. The atlas is down.")).toBeVisible();
  writeFileSync(join(project, "towns.json"), '["Truro"]');
  await button(page, "Try again").click();
  await page.getByRole("option", { name: "Truro" }).click();
  await publish(page);
});

test("a site's own server action signs a member in by the typed API, under the base path", async ({
  page,
}) => {
  await run(project, "npx", "footlight", "run", "site/add-member.ts", "mia@example.org", PASSWORD);
  const site = await running.ready;
  await page.goto(`${site}/door`);
  await send(page, { Login: "mia@example.org", Password: "guess" }, "Come in");
  await expect(page).toHaveURL(`${site}/door?refused=wrong-credentials`);
  await send(page, { Login: "mia@example.org", Password: PASSWORD }, "Come in");
  await button(page, "I accept").click();
  await expect(page).toHaveURL(`${site}/green-room`);
  await page.getByRole("link", { name: "Your account" }).click();
  await expect(page.getByLabel("Favourite seats")).toHaveValue("aisle");
});

test("an author and a public instance work behind nginx with TLS, under the base path", async ({
  browser,
}) => {
  await running.stop();
  // It would count as a new source file, and cost a build.
  rmSync(join(project, "towns.json"));
  await workBehindNginx(browser, folder, project);
});

test("a start after an edit builds again, and Ctrl-C meanwhile leaves no database running", async () => {
  rewrite("site/index.ts", "export default", "// Edited.\nexport default");
  await npmRun("start", { FOOTLIGHT_BASE_PATH: "/cms" });
  await expect.poll(running.output, { timeout: 90_000 }).toContain("▲ Next.js");
  await running.stop();
  expect(existsSync(join(project, ".footlight/postgres/data/postmaster.pid"))).toBe(false);
});

test("npm run dev reloads an edited view and an edited style, without warnings", async ({ page }) => {
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(await (await npmRun("dev")).ready, { waitUntil: "networkidle", timeout: 180_000 });
  rewrite("site/components/hero/view.tsx", "{heading}</h1>", "Tonight: {heading}</h1>");
  await expect(page.locator("h1")).toContainText("Tonight: Big stories", { timeout: 60_000 });
  rewrite("site/components/hero/hero.css", "line-height: 1.06;", "color: rgb(1 2 3);");
  await expect(page.locator("h1")).toHaveCSS("color", "rgb(1, 2, 3)", { timeout: 60_000 });
  expect(errors).toEqual([]);
});
