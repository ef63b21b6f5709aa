import { setTimeout as sleep } from "node:timers/promises";
import { button, open, preview, row, saveState, textbox } from "./support/admin";
import { ADMIN } from "./support/process";
import { expect, test } from "./support/test";

const SENTENCE = "Every single letter must arrive, and in this order.";

/** Sends the editor's requests to the server through `handle`. */
const intercept = (page, handle) =>
  page.route("**/admin/pages/*", (route) =>
    route.request().method() === "POST" ? handle(route) : route.continue(),
  );

const leadOf = async (desk, id) => (await desk.draft(id)).data.fields.lead;

test("typing survives slow replies", async ({ admin, edit, desk }) => {
  const id = await edit("About");
  const delays = [1500, 100, 900];
  await intercept(admin, async (route) => {
    const response = await route.fetch();
    await sleep(delays.shift() ?? 0);
    await route.fulfill({ response });
  });
  await textbox(admin, "Lead").clear();
  await textbox(admin, "Lead").pressSequentially(SENTENCE, { delay: 70 });
  await expect(saveState(admin)).toHaveText("Saved");
  await expect(textbox(admin, "Lead")).toHaveValue(SENTENCE);
  expect(await leadOf(desk, id)).toBe(SENTENCE);
});

test("a save whose reply is lost is tried again by itself, and is no conflict", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("About");
  await intercept(admin, (route) => route.fetch().then(() => route.abort()));
  await textbox(admin, "Lead").fill("First");
  await expect(saveState(admin)).toHaveText("Not saved");
  await textbox(admin, "Lead").fill(SENTENCE);
  await admin.unrouteAll({ behavior: "wait" });
  await expect(saveState(admin)).toHaveText("Saved");
  expect(await leadOf(desk, id)).toBe(SENTENCE);
});

test("work that could not be saved is back after the tab is closed", async ({
  admin,
  edit,
  desk,
  context,
}) => {
  const id = await edit("About");
  await intercept(admin, (route) => route.fulfill({ status: 502, body: "Bad gateway" }));
  await textbox(admin, "Lead").fill(SENTENCE);
  await expect(admin.getByText("Your changes are kept in this browser")).toBeVisible();
  await admin.close();
  const next = await context.newPage();
  await open(next, `/admin/pages/${id}`);
  await expect(textbox(next, "Lead")).toHaveValue(SENTENCE);
  await expect.poll(() => leadOf(desk, id)).toBe(SENTENCE);
});

test("leaving the editor at once still saves, and the Back button shows the new text", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("About");
  await textbox(admin, "Lead").fill(SENTENCE);
  await admin.getByRole("link", { name: "Trash" }).click();
  await expect(admin.getByText("The trash is empty")).toBeVisible();
  await expect.poll(() => leadOf(desk, id)).toBe(SENTENCE);
  await admin.goBack();
  await expect(textbox(admin, "Lead")).toHaveValue(SENTENCE);
});

test("an expired sign-in is renewed in place", async ({ admin, edit, desk, context }) => {
  const id = await edit("About");
  await context.clearCookies();
  // The preview, too, is turned away.
  await admin.locator("iframe").evaluate((frame) => frame.contentWindow.location.replace(frame.src));
  await expect(preview(admin).getByLabel("Password")).toBeVisible();
  await textbox(admin, "Lead").fill("Typed while ");
  await expect(admin.getByText("Your sign-in has expired.")).toBeVisible();
  await admin.keyboard.type("signed out");
  await button(admin, "Sign in").click();
  await admin.getByLabel("Password").fill(ADMIN.password);
  await admin.keyboard.press("Enter");
  await expect(preview(admin).getByText("Typed while signed out")).toBeVisible();
  expect(await leadOf(desk, id)).toBe("Typed while signed out");
});

test("when another author saved first, both versions are shown and the rest is merged", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("About");
  await row(admin, "Callout").click();
  await textbox(admin, "Heading").click();
  const { sections } = (await desk.draft(id)).data;
  Object.assign(sections.sidebar[0].fields, { heading: "Their heading", linkText: "Their button" });
  await desk.edit(id, { sections });
  await textbox(admin, "Heading").fill("My heading");

  const versions = admin.getByRole("radiogroup", { name: "Sidebar › Callout › Heading" });
  await expect(versions).toContainText("My heading");
  await versions.getByText("Their heading").click();
  await versions.getByText("My heading").click();
  await button(admin, "Keep what I chose").click();
  await expect(saveState(admin)).toHaveText("Saved");
  await expect(textbox(admin, "Button text")).toHaveValue("Their button");
  expect((await desk.draft(id)).data.sections.sidebar[0].fields).toMatchObject({
    heading: "My heading",
    linkText: "Their button",
  });
});
