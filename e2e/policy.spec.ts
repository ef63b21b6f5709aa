import { expect, test } from "./support/test";

const STRICT =
  /^default-src 'self'; script-src 'self'( '(sha256|nonce)-[\w+/=]+')*; .*frame-ancestors 'self'; object-src 'none'; base-uri 'none'$/;

test("every page has the security headers and a strict policy, and a cached one has no nonce", async ({
  visitor,
  admin,
  desk,
}) => {
  const replies = [];
  for (const path of [
    "/about",
    "/whats-on/windfall",
    "/nowhere",
    "/about",
    "/whats-on/windfall",
    "/members/sign-in",
    "/admin/sign-in",
  ])
    replies.push(await visitor(path));
  for (const path of ["/admin", "/about", `/admin/preview/${desk.home}`])
    replies.push({ headers: (await admin.request.get(path)).headers() });
  for (const { headers } of replies) {
    expect(headers).toMatchObject({
      "content-security-policy": expect.stringMatching(STRICT),
      "x-content-type-options": "nosniff",
      "x-frame-options": "SAMEORIGIN",
      "referrer-policy": expect.stringMatching(/origin$/),
    });
    if (headers["x-footlight-cache"]) expect(headers["content-security-policy"]).not.toContain("nonce");
  }
  expect(new Set(replies.map(({ headers }) => headers["x-request-id"])).size).toBe(replies.length);
  const nonceOf = async () =>
    (await visitor("/admin/sign-in", { "content-security-policy": "script-src 'nonce-mine'" })).body.match(
      /nonce="(\w+)"/,
    )[1];
  expect(new Set(["mine", await nonceOf(), await nonceOf()]).size).toBe(3);
});

test("the browser runs the scripts of a cached page and of the admin, and none that is slipped in", async ({
  browser,
  server,
  visitor,
}) => {
  const page = await browser.newPage();
  await expect
    .poll(async () => (await visitor("/whats-on/windfall")).headers["x-footlight-cache"])
    .toBe("hit");
  for (const path of ["/whats-on/windfall", "/admin/sign-in"]) {
    await page.route(server.url + path, async (route) => {
      const response = await route.fetch();
      const body = (await response.text()).replace(
        "</body>",
        '<script>window.slipped = 1</script><img src="data:," onerror="window.slipped = 2"></body>',
      );
      await route.fulfill({ response, body });
    });
    await page.goto(server.url + path);
    await page.waitForFunction(() => Object.keys(document.body).join().includes("__reactProps"));
    expect(await page.evaluate(() => window.slipped)).toBeUndefined();
  }
  await page.context().close();
});
