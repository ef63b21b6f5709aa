import { readFileSync, rmSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { addComponent, button, newPage, pasteHtml, preview, publish, textbox } from "./support/admin";
import { ADMIN, freePort, startFootlight, temporaryDir } from "./support/process";

test("from an empty directory to a published page that outlives a restart", async ({ page, browser }) => {
  const [dataDir, port] = [temporaryDir(), await freePort()];
  let footlight = startFootlight(dataDir, { port });
  try {
    const site = await footlight.ready;
    await expect.poll(footlight.output).toContain("/admin/setup?t=");
    const [setupLink] = footlight.output().match(/\S+\/admin\/setup\S+/);
    await page.goto(setupLink);
    await expect(button(page, "Create administrator")).toBeEnabled();
    await textbox(page, "Name").fill("Ada");
    await textbox(page, "Email").fill(ADMIN.email);
    await page.getByLabel("Password").fill("short");
    await button(page, "Create administrator").click();
    await expect(page.getByText("This is not met: 10 to 300 characters.")).toBeVisible();
    await page.getByLabel("Password").fill(ADMIN.password);
    await button(page, "Create administrator").click();

    await page.getByRole("link", { name: "Pages" }).click();
    await newPage(page, "Rehearsals");
    await addComponent(page, "Main", "Text");
    await pasteHtml(page, textbox(page, "Body"), readFileSync("test/clipboard/word.html", "utf8"));
    await expect(preview(page).getByRole("heading", { name: "Rehearsal notes" })).toBeVisible();

    const visitor = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
    expect((await visitor.goto(`${site}/rehearsals`)).status()).toBe(404);
    await publish(page);

    const readAsVisitor = async () => {
      expect((await visitor.goto(`${site}/rehearsals`)).status()).toBe(200);
      await expect(visitor.locator("h2", { hasText: "Rehearsal notes" })).toBeVisible();
      await expect(visitor.locator("ul > li > ol > li > ul > li")).toHaveText("Thunder");
      await expect(visitor.getByRole("link", { name: "the script" })).toHaveAttribute(
        "href",
        "https://example.org/script",
      );
      await expect(visitor.getByRole("cell")).toHaveText(["Calls", "Monday", "10:00"]);
      await expect(visitor.locator("main [style]")).toHaveCount(0);
    };
    await readAsVisitor();

    expect(await footlight.stop()).toBe(0);
    footlight = startFootlight(dataDir, { port });
    await footlight.ready;
    await readAsVisitor();
    expect(footlight.output()).not.toMatch(/setup|Creating an optimized/);
    await visitor.goto(setupLink);
    await expect(visitor.getByRole("heading")).toHaveText("This link has been used");
    await page.reload();
    await expect(textbox(page, "Body")).toContainText("Act two");
  } finally {
    await footlight.stop();
    rmSync(dataDir, { recursive: true });
  }
});
