import { fileAway, saveFolder } from "#lib/assets/folders";
import {
  act,
  button,
  choose,
  confirm,
  dialog,
  open,
  openList,
  picker,
  row,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const rowOf = (page, title) =>
  page.getByRole("row").filter({ has: page.getByRole("rowheader", { name: title }) });
const crumb = (page, name) =>
  page.getByRole("navigation", { name: "Breadcrumbs" }).getByRole("link", { name });
const tick = (scope, name?) =>
  scope
    .locator("label")
    .filter({ has: (scope.page?.() ?? scope).getByRole("checkbox", { name }) })
    .click();

/** Presses the mouse on a handle, wherever the browser sends that press, and lets go at the top of a row. */
async function dragHandle(page, handle, target) {
  await handle.scrollIntoViewIfNeeded();
  const from = await handle.boundingBox();
  await page.mouse.move(from.x + from.width / 2, from.y + from.height / 2);
  await page.mouse.down();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.move(x + width / 2, y + height * 0.1, { steps: 8 });
  await page.mouse.move(x + width / 2 + 2, y + height * 0.1);
  await page.mouse.up();
}

/** Drags the second row of a list above the first, and expects it there. */
async function swapByHandle(page, list, skipped = 0) {
  const rows = list.locator("[role=row][data-key]");
  const key = await rows.nth(skipped + 1).getAttribute("data-key");
  await dragHandle(page, rows.nth(skipped + 1).getByRole("button", { name: /^Drag/ }), rows.nth(skipped));
  await expect(rows.nth(skipped)).toHaveAttribute("data-key", key);
}

test("every kind of drag handle starts a drag", async ({ admin, edit }) => {
  await openList(admin, "/admin/apps/company/team");
  await swapByHandle(admin, admin.getByRole("grid", { name: "Teams" }));
  await edit("Stage crew");
  await swapByHandle(admin, admin.getByRole("grid", { name: "Shifts" }));
  await swapByHandle(admin, admin.getByRole("grid", { name: "Members" }));
  await edit("About");
  await swapByHandle(admin, admin.getByRole("region", { name: "Main" }));
  await open(admin, "/admin/pages");
  await swapByHandle(admin, admin.getByRole("treegrid"), 1);
});

test("rows of trees and tables are links, which open in a new tab", async ({ admin, context, desk }) => {
  for (const [path, title] of [
    ["/admin/apps/company/hierarchy", "Maren Tolliver"],
    ["/admin/apps/company/team", "Leadership"],
    ["/admin/pages", "About"],
  ]) {
    await openList(admin, path);
    const link = admin.getByRole("link", { name: title, exact: true });
    const [opened] = await Promise.all([
      context.waitForEvent("page"),
      link.click({ modifiers: ["ControlOrMeta"] }),
    ]);
    await expect(opened).toHaveURL(new RegExp(await desk.idOf(title)));
    await opened.close();
    await expect(admin).toHaveURL(path);
  }
  await row(admin, "About").press("Enter");
  await expect(admin.getByRole("heading", { level: 1, name: "About" })).toBeVisible();
  await admin.goBack();
  await row(admin, "Visit").click();
  await expect(admin.getByRole("heading", { level: 1, name: "Visit" })).toBeVisible();
});

test("the page picker and the palette say that they are cut short, and show the rest", async ({
  admin,
  desk,
}) => {
  for (let number = 10; number < 35; number++) await desk.page(desk.home, `Archive ${number}`);
  const archives = admin.getByRole("option", { name: /^Archive/ });
  const more = admin.getByRole("option", { name: "Show more These are the first 20." });
  await open(admin, "/admin/pages");
  await admin.keyboard.press("ControlOrMeta+k");
  await admin.keyboard.type("archive");
  await more.click();
  await expect(archives).toHaveCount(25);
  await admin.getByRole("combobox").fill("");
  await admin.keyboard.press("Escape");

  await act(admin, "About", "Move to…");
  await picker(admin, "Under").click();
  await admin.keyboard.type("archive");
  await expect(archives).toHaveCount(20);
  await admin.keyboard.press("End");
  await expect(more).toHaveAttribute("data-focused");
  await admin.keyboard.press("Enter");
  await expect(archives).toHaveCount(25);
  await archives.last().click();
  await expect(picker(admin, "Under")).toContainText("Archive 34");
});

test("the palette opens a pasted address and a component's text, and makes a new page each time", async ({
  admin,
  desk,
  server,
}) => {
  const main = [{ id: "c", type: "callout", fields: { heading: "Mind the walrus" } }];
  await desk.page(desk.home, "Pier", { sections: { main } });
  async function run(text, option) {
    await admin.keyboard.press("ControlOrMeta+k");
    await admin.getByRole("combobox").fill(text);
    await admin.getByRole("option", { name: option }).click();
  }
  await open(admin, "/admin/pages");
  for (let round = 0; round < 2; round++) {
    await run("new page", "New page");
    await confirm(admin, "Cancel");
    await expect(dialog(admin)).toBeHidden();
  }
  await run("new page", "New page");
  await textbox(admin, "Title").fill("x".repeat(201));
  await confirm(admin, "Create");
  await expect(textbox(admin, "Title")).toHaveAccessibleDescription("Use at most 200 characters.");
  await textbox(admin, "Title").fill("Tides");
  await confirm(admin, "Create");
  await expect(admin.getByRole("heading", { level: 1, name: "Tides" })).toBeVisible();

  await run(`${server.url}/de/suche?q=a`, /^Suche/);
  await expect(admin.getByRole("heading", { level: 1, name: "Suche" })).toBeVisible();
  await run("walrus", /^Pier.*Mind the walrus/);
  await expect(textbox(admin, "Heading")).toBeFocused();
});

test("Rename refuses an empty title, and tidies the slug", async ({ admin }) => {
  await open(admin, "/admin/pages");
  await act(admin, "About", "Rename…");
  await textbox(admin, "Title").fill(" ");
  await textbox(admin, "Slug").fill("Our story");
  await confirm(admin, "Rename");
  await expect(textbox(admin, "Title")).toHaveAccessibleDescription("Fill in this field.");
  await textbox(admin, "Title").fill("Story");
  await confirm(admin, "Rename");
  await expect(row(admin, "Story")).toContainText("/our-story");
});

test("cancelling a bulk dialog keeps the selection", async ({ admin }) => {
  for (const [path, selected, commands] of [
    [
      "/admin/apps/company/employee",
      rowOf(admin, "Noor Rahmani"),
      ["Delete…", "Give a raise…", "Add to a release…"],
    ],
    ["/admin/assets", row(admin, "The stage"), ["Move to a folder…", "Unpublish…"]],
  ]) {
    await openList(admin, path);
    await selected.hover();
    await tick(selected);
    for (const command of commands) {
      await choose(admin, button(admin, "Actions"), command);
      await confirm(admin, "Cancel");
      await expect(dialog(admin)).toBeHidden();
      await expect(admin.getByText("1 selected")).toBeVisible();
    }
  }
  await choose(admin, button(admin, "Actions"), "Duplicate");
  await expect(admin.getByText("1 selected")).toBeHidden();
});

test("the trash restores a selection once, and names what it could not", async ({ admin, desk }) => {
  const tours = await desk.page(desk.home, "Tours");
  for (const id of [await desk.page(tours, "Cornwall"), tours, await desk.page(desk.home, "Jobs")])
    await desk.remove(id);
  await openList(admin, "/admin/trash");
  await tick(admin, "Select all");
  await tick(admin, "Select Tours");
  await button(admin, "Restore selected").click();
  await expect(dialog(admin)).toContainText("Restored 1 of 2");
  await expect(dialog(admin).getByRole("listitem")).toContainText("Cornwall It was under “Tours”");
  await confirm(admin, "Close");
  await tick(admin, "Select Tours");
  await expect(admin.getByText("2 selected")).toBeVisible();
  await button(admin, "Restore selected").dblclick();
  await expect(admin.getByText("The trash is empty")).toBeVisible();
  await expect(toast(admin)).toContainText("Restored 2 entries as drafts.");
  await expect(toast(admin)).not.toContainText("no longer");
});

test("breadcrumbs lead back to the table and the folder as they were left", async ({ admin, desk }) => {
  const table = "/admin/apps/company/employee?q=manager&sort=-startDate";
  await openList(admin, table);
  await admin.getByRole("link", { name: "Hamish Quill" }).click();
  await expect(crumb(admin, "Employees")).toHaveAttribute("href", table);
  await admin.reload();
  await expect(crumb(admin, "Employees")).toHaveAttribute("href", table);

  const { id: folder } = await saveFolder(desk.caller, { name: "Posters" });
  await fileAway(desk.caller, { ids: [await desk.idOf("The stage")], folder });
  const library = `/admin/assets?folder=${folder}&view=list`;
  await open(admin, library);
  await row(admin, "The stage").click();
  await crumb(admin, "Posters").click();
  await expect(admin).toHaveURL(library);
});
