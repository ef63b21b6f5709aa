import { expect, test } from "./support/test";

const block = (type, fields) => ({ id: type, type, fields });

test("a page has its title, description, canonical and Open Graph tags in the head, as text", async ({
  desk,
  page,
  baseURL,
}) => {
  const title = `</title><script>alert("x")</script>`;
  await desk.publish(await desk.page(desk.home, title, { description: `"quoted" & <b>` }, "odd"));
  await page.goto("/odd?utm=1");
  await expect(page).toHaveTitle(title);
  await expect(page.locator("h1")).toHaveText(title);
  await expect(page.locator("html")).toHaveAttribute("lang", "en");
  await expect(page.locator("head link[rel=canonical]")).toHaveAttribute("href", `${baseURL}/odd`);
  await expect(page.locator("head meta[name=description]")).toHaveAttribute("content", `"quoted" & <b>`);
  await expect(page.locator("head meta[property='og:title']")).toHaveAttribute("content", title);
  await expect(page.locator("head meta[property='og:url']")).toHaveAttribute("content", `${baseURL}/odd`);
});

test("websites are served by host", async ({ desk, visitor }) => {
  await desk.publish(
    await desk.website("Youth theatre", { domains: ["youth.test", "www.youth.test"], language: "cy" }),
  );
  const { body } = await visitor("/", { host: "www.youth.test" });
  expect(body).toContain('<link rel="canonical" href="http://youth.test/"/>');
  expect(body).toContain('<html lang="cy" dir="ltr">');
  expect((await visitor("/about", { host: "youth.test" })).body).toContain("<h1>Page not found</h1>");
  expect((await visitor("/about", { host: "anything.test" })).status).toBe(200);
});

test("the not-found page has status 404 and needs no JavaScript", async ({ browser, baseURL }) => {
  const page = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
  expect((await page.goto(`${baseURL}/no/such.page`)).status()).toBe(404);
  await expect(page.getByRole("heading", { name: "This page has left the stage" })).toBeVisible();
});

test("a renamed page and those below it redirect permanently, and never in a loop", async ({
  desk,
  visitor,
}) => {
  const visit = await desk.idOf("Visit");
  const rename = (slug) => desk.edit(visit, {}, { slug }).then(() => desk.publish(visit));
  await rename("przyjdź");
  expect(await visitor("/visit/access?a=1")).toMatchObject({
    status: 301,
    headers: { location: "/przyjd%C5%BA/access?a=1" },
  });
  await rename("visit");
  expect((await visitor("/visit")).status).toBe(200);
  const back = await visitor("/przyjd%C5%BA");
  expect(back).toMatchObject({ status: 301, headers: { location: "/visit" } });
  // A browser that kept the first redirect would go round in circles.
  expect(back.headers["cache-control"]).toContain("no-store");
});

test("slugs in any script work raw and percent-encoded in either case", async ({ desk, visitor }) => {
  for (const slug of ["zażółć-gęślą", "σχετικά", "会社ガイド", "हमारे-बारे-में"]) {
    await desk.publish(await desk.page(desk.home, `On ${slug}`, {}, slug));
    const encoded = encodeURIComponent(slug);
    for (const path of [Buffer.from(slug).toString("latin1"), encoded, encoded.toLowerCase()]) {
      expect(await visitor(`/${path}`), path).toMatchObject({
        status: 200,
        body: expect.stringContaining(`<h1>On ${slug}</h1>`),
      });
    }
  }
});

test("a malformed address is a 400 or a 404, never a fault", async ({ visitor }) => {
  for (const path of ["/%", "/%ff", "/a%00b", "/\xff"]) expect((await visitor(path)).status, path).toBe(400);
  for (const path of [
    "/a%2Fb",
    "/%25",
    "/'%22%5C{}",
    `/${"a/".repeat(3000)}a`,
    "/_footlight/x.css",
    "/api/x",
  ]) {
    expect((await visitor(path)).status, path.slice(0, 20)).toBe(404);
  }
  expect((await visitor("/", { host: 'a"b' })).status).toBe(400);
});

test("no unpublished text is in an anonymous response", async ({ desk, visitor }) => {
  const secret = await desk.page(desk.home, "EMBARGO title", {}, "embargo");
  const about = await desk.idOf("About");
  await desk.edit(about, {
    sections: {
      main: [block("callout", { heading: "Live", link: { entry: secret } })],
      gone: [block("card", { heading: "EMBARGO" })],
    },
  });
  await desk.publish(about);
  await desk.edit(about, { title: "EMBARGO draft" });
  await desk.edit(desk.home, {
    sections: { footer: [block("footer-column", { heading: "EMBARGO footer" })] },
  });
  const paths = ["/", "/about", "/about?stage=draft&preview=1", "/missing", "/admin/pages", "/admin/trash"];
  for (const path of [
    ...paths,
    ...["preview", "pages", "live"].map((screen) => `/admin/${screen}/${secret}`),
  ]) {
    for (const headers of [{}, { rsc: "1" }]) {
      let response = await visitor(path, headers);
      if (response.headers.location?.includes("_rsc"))
        response = await visitor(response.headers.location, headers);
      expect(response.body, path).not.toMatch(/embargo/i);
    }
  }
  expect((await visitor("/about")).body).toContain("<h2>Live</h2>");
});

test("styles and scripts load once, and only on pages that use their component", async ({ page }) => {
  const loadedBy = async (path) => {
    await page.goto(path, { waitUntil: "networkidle" });
    const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    return urls
      .filter((url) => /_footlight\/(?!files)|\.css/.test(url))
      .map((url) => url.replace(/.*\/|-\w+(?=\.\w+$)/g, ""))
      .sort();
  };
  expect(await loadedBy("/about")).toEqual([
    "callout.css",
    "frame.css",
    "people.css",
    "standard.css",
    "text.css",
  ]);
  expect(await loadedBy("/visit/questions")).toEqual([
    "frame.css",
    "mark-today.js",
    "opening-hours.css",
    "question.css",
    "standard.css",
  ]);
  await expect(page.locator(`[data-days*="${new Date().getDay()}"]`)).toHaveCSS("font-weight", "600");
  await expect(page.locator("details.question[name=questions]")).toHaveCount(4);
});

test("a view's client component is interactive", async ({ page }) => {
  await page.goto("/whats-on/windfall", { waitUntil: "networkidle" });
  await page.getByLabel("Children").fill("3");
  await expect(page.getByLabel("Total")).toHaveText("£62");
});

test("a page that is rendering from a snapshot while a release commits shows nothing of that release", async ({
  server: { pool },
  visitor,
}) => {
  const withCredentials = () => visitor("/visit", { authorization: "Basic eDp5" });
  const client = await pool.connect();
  await client.query(`begin; lock footlight.access_rules;
    update footlight.heads set title = 'Just released' where stage = 'live' and title = 'About'`);
  const answer = withCredentials();
  await expect
    .poll(async () => (await pool.query("select from pg_locks where not granted")).rowCount)
    .toBe(1);
  await client.query("commit").finally(() => client.release());
  expect((await answer).body).not.toContain("Just released");
  expect((await withCredentials()).body).toContain("Just released");
});
