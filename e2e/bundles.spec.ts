import { gzipSync } from "node:zlib";
import { hydrated, row, textbox } from "./support/admin";
import { expect, test } from "./support/test";

test("the admin's screens stay within their budgets of JavaScript", async ({
  page,
  context,
  cookies,
  desk,
  request: client,
}) => {
  const asked = new Set();
  page.on("request", (request) => {
    if (request.resourceType() === "script") asked.add(new URL(request.url()).pathname);
  });

  /** Counts each script file that a screen and its frames ask for, gzipped, whether or not the cache has it. */
  async function expectWithin(kilobytes, address, work = async () => undefined) {
    await page.goto("about:blank");
    asked.clear();
    await page.goto(address);
    await hydrated(page);
    await work();
    const files = await Promise.all(
      [...asked].map(async (path) => (await client.get(path, { failOnStatusCode: true })).body()),
    );
    const size = files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1000;
    expect(size).toBeGreaterThan(0);
    expect.soft(size, `kB for ${address}`).toBeLessThanOrEqual(kilobytes);
  }

  await expectWithin(200, "/admin/sign-in");
  await context.addCookies(cookies);
  await expectWithin(350, "/admin/apps/company/employee");
  await expectWithin(350, "/admin/pages");
  await expectWithin(500, `/admin/pages/${await desk.idOf("About")}`, async () => {
    await page.getByRole("group", { name: "Components on the page" }).getByLabel(/^Text/).waitFor();
    await row(page, "Text").click();
    await textbox(page, "Body").click();
  });
});
