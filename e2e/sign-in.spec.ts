import { readFileSync } from "node:fs";
import { button, choose, textbox } from "./support/admin";
import { ADMIN } from "./support/process";
import { expect, test } from "./support/test";

const PUBLIC_ACTIONS = ["setUpAction", "signInAction", "signOutAction"];

async function submit(page, password) {
  await expect(button(page, "Sign in")).toBeEnabled();
  await textbox(page, "Email").fill(ADMIN.email);
  await page.getByLabel("Password").fill(password);
  await page.keyboard.press("Enter");
}

test("signing in leads back to the screen that was asked for, and signing out ends it", async ({ page }) => {
  await page.goto("/admin/trash");
  await submit(page, "not the password");
  await expect(page.getByText("The email or the password is wrong.")).toBeVisible();
  await submit(page, ADMIN.password);
  await expect(page.getByText("The trash is empty")).toBeVisible();
  await choose(page, page.getByRole("button", { name: /^Account/ }), "Sign out");
  await expect(page).toHaveURL("/admin/sign-in");
  await page.goto("/admin/pages");
  await expect(page).toHaveURL(/sign-in/);
});

test("signing in never leads to another site", async ({ page }) => {
  await page.goto("/admin/sign-in?next=//elsewhere.invalid");
  await submit(page, ADMIN.password);
  await expect(page).toHaveURL("/admin");
});

test("every screen sends an anonymous visitor to sign in", async ({ desk, visitor }) => {
  for (const path of [
    "",
    "/pages",
    "/trash",
    "/unknown",
    "/jobs",
    "/apps/company/employee",
    ...["pages", "entries", "preview", "live"].map((name) => `/${name}/${desk.home}`),
  ]) {
    expect((await visitor(`/admin${path}`)).headers.location, path).toMatch(/^\/admin\/sign-in\?next=/);
  }
});

test("every server action in the build refuses an anonymous caller, unless it is listed as public", async ({
  request,
}) => {
  const { node } = JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8"));
  const answered = [];
  for (const [id, { exportedName }] of Object.entries(node)) {
    const response = await request.post("/admin/sign-in", {
      headers: { "next-action": id },
      data: "[{}]",
      maxRedirects: 0,
    });
    if (!(await response.text()).includes('"code":"unauthenticated"')) answered.push(exportedName);
  }
  expect(Object.keys(node).length).toBeGreaterThan(PUBLIC_ACTIONS.length);
  expect(answered.sort()).toEqual(PUBLIC_ACTIONS);
});
