import { rmSync } from "node:fs";
import { test as plain } from "@playwright/test";
import { enter, failure, heading, link, PASSWORD, send } from "./support/accounts";
import { button, choose, dialog, hydrated, toast } from "./support/admin";
import { ADMIN, ADMIN_ENV, launch, startFootlight, temporaryDir } from "./support/process";
import { expect, test } from "./support/test";

test("signing in leads back to the screen that was asked for, and signing out ends it", async ({ page }) => {
  await page.goto("/admin/trash");
  await enter(page, ADMIN.email, "not the password");
  await expect(failure(page)).toHaveText("The email, the login name or the password is wrong.");
  await send(page, { Password: ADMIN.password }, "Sign in");
  await expect(page.getByText("The trash is empty")).toBeVisible();
  await hydrated(page);
  await choose(page, page.getByRole("button", { name: /^Account/ }), "Your account");
  await expect(heading(page)).toHaveText("Your account");
  await choose(page, page.getByRole("button", { name: /^Account/ }), "Sign out");
  await expect(page).toHaveURL("/admin/sign-in");
  await expect(heading(page)).toHaveText("Sign in");
  await page.goto("/admin/pages");
  await expect(page).toHaveURL(/sign-in/);
});

test("signing in never leads to another site", async ({ page }) => {
  await page.goto("/admin/sign-in?next=//elsewhere.invalid");
  await enter(page, ADMIN.email, ADMIN.password);
  await expect(page).toHaveURL("/admin");
});

plain(
  "a lock-out holds across processes, the command restores access, and without SMTP mail waits in the outbox",
  async ({ page, request }) => {
    plain.slow();
    const dataDir = temporaryDir();
    const servers = [
      startFootlight(dataDir, { env: ADMIN_ENV }),
      startFootlight(dataDir, { env: { ...ADMIN_ENV, FOOTLIGHT_TRUSTED_PROXIES: "loopback" } }),
    ];
    try {
      const [direct, proxied] = await Promise.all(servers.map(({ ready }) => ready));
      for (const [index, site] of [direct, proxied, direct, proxied, direct].entries()) {
        const headers = { "x-forwarded-for": `192.0.2.99, 203.0.113.${index}` };
        await request.post(`${site}/admin/sign-in`, {
          form: { email: ADMIN.email, password: "guess" },
          headers,
        });
      }
      await page.goto(`${proxied}/admin`);
      await enter(page, ADMIN.email, ADMIN.password);
      await expect(failure(page)).toHaveAttribute("data-code", "rate-limit-exceeded");

      const command = launch(
        process.execPath,
        ["bin/footlight.js", "recover-admin", ADMIN.email, "--data-dir", dataDir],
        { env: { FOOTLIGHT_URL: direct } },
      );
      expect(await command.exited, command.output()).toBe(0);
      await page.goto(command.output().match(/http\S+/)[0]);
      await send(page, { "New password": PASSWORD }, "Sign in");
      await expect(heading(page)).toHaveText("Dashboard");
      await page.goto(`${proxied}/admin/audit?what=sign-in-failed`);
      await expect(page.getByRole("listitem")).toHaveText([
        /203\.0\.113\.3/,
        /127\.0\.0\.1/,
        /203\.0\.113\.1/,
        /127\.0\.0\.1/,
      ]);

      await hydrated(page);
      await link(page, "Users").click();
      await button(page, "Invite").click();
      await send(dialog(page), { Name: "Bea", Email: "bea@example.org" }, "Send the invitation");
      await expect(toast(page)).toContainText("Invited Bea. No mail server is set up, so nothing was sent.");
      await button(toast(page), "Get the link").click();
      const mail = page.getByRole("listitem").filter({ hasText: "You are invited" });
      await mail.getByText("Read it").click();
      await page.goto(await mail.getByRole("link").getAttribute("href"));
      await expect(page.getByText("You are invited as Bea")).toBeVisible();
    } finally {
      await Promise.all(servers.map(({ stop }) => stop()));
      rmSync(dataDir, { recursive: true });
    }
  },
);
