import {
  button,
  choose,
  confirm,
  dialog,
  open,
  openList,
  publish,
  saveState,
  section,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const versionsIn = (page) => page.getByRole("list", { name: "Versions" }).getByRole("listitem");
const more = (page, item) => choose(page, button(page, "More actions"), item);

test("Override starts from what is published, and a toast's Undo keeps later typing", async ({
  admin,
  edit,
  desk,
}) => {
  const visit = await desk.idOf("Visit");
  const { sections } = (await desk.draft(visit)).data;
  sections.sidebar[0].fields.heading = "Pending heading";
  await desk.edit(visit, { sections });
  const id = await edit("Access");
  const sidebar = section(admin, "Sidebar");
  await expect(sidebar).toContainText("Pending heading");
  await button(sidebar, "Override").click();
  await expect(toast(admin)).toContainText("without the pending changes on “Visit”");
  await expect(sidebar).toContainText("Box office");

  await button(admin, "Inherit again").click();
  await textbox(admin, "Lead").fill("Typed since");
  await button(toast(admin), "Undo").click();
  await expect(sidebar).toContainText("Box office");
  await expect(textbox(admin, "Lead")).toHaveValue("Typed since");
  await expect(saveState(admin)).toHaveText("Saved");
  expect((await desk.draft(id)).data.sections.sidebar[0].fields.heading).toBe("Box office");
});

test("translating names the unpublished pages that are copied along", async ({ admin, edit, desk }) => {
  await desk.page(await desk.page(desk.home, "Secret season"), "Opening night");
  await edit("Opening night");
  await choose(admin, button(admin, "Language: English"), "Translate into Deutsch…");
  await expect(dialog(admin)).toContainText("“Secret season” is not published");
});

test("the work of two tabs that could not save is back after both are closed", async ({
  admin,
  edit,
  desk,
  context,
}) => {
  const id = await edit("About");
  const other = await context.newPage();
  await open(other, `/admin/pages/${id}`);
  for (const [tab, field] of [
    [admin, "Lead"],
    [other, "Title"],
  ]) {
    await tab.route("**/admin/pages/*", (route) => route.abort());
    await textbox(tab, field).fill(`Offline ${field}`);
    await expect(saveState(tab)).toHaveText("Not saved");
  }
  for (const tab of [admin, other]) await tab.close();
  await open(await context.newPage(), `/admin/pages/${id}`);
  await expect
    .poll(async () => (await desk.draft(id)).data)
    .toMatchObject({ title: "Offline Title", fields: { lead: "Offline Lead" } });
});

test("words that lost a clash are read in History, and a double click restores them once", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("About");
  let letThrough;
  const held = new Promise((resolve) => (letThrough = resolve));
  await admin.route("**/admin/pages/*", (route) => held.then(() => route.continue()));
  await textbox(admin, "Title").fill("My words");
  await desk.edit(id, { title: "Their words" });
  letThrough();
  await admin.getByRole("radiogroup", { name: "Title" }).getByText("Their version").click();
  await button(admin, "Keep what I chose").click();
  await expect(textbox(admin, "Title")).toHaveValue("Their words");

  await more(admin, "History");
  await versionsIn(admin).filter({ hasText: "Not chosen in a clash" }).getByRole("link").first().click();
  await expect(admin.getByRole("list", { name: "Changes" }).locator("ins")).toHaveText("My");
  await button(admin, "Restore this version").dblclick();
  await expect(textbox(admin, "Title")).toHaveValue("My words");
  await expect(toast(admin)).toContainText("Restored as a new draft.");
});

test("restoring a version with another slug asks, and keeps the current one by default", async ({
  admin,
  desk,
}) => {
  const { id, revision } = await desk.draft(await desk.idOf("About"));
  await desk.edit(id, { title: "Who we are" }, { slug: "who" });
  await openList(admin, `/admin/history/${id}?to=${revision}`);
  await button(admin, "Restore this version").click();
  await expect(dialog(admin)).toContainText("This version had the address “about”");
  await button(dialog(admin), "Restore").dblclick();
  await expect(textbox(admin, "Title")).toHaveValue("About");
  await expect(toast(admin)).toContainText("at its current address");
  expect((await desk.draft(id)).slug).toBe("who");
});

test("a page is duplicated and deleted from its editor, and a double click on Restore leads back", async ({
  admin,
  edit,
}) => {
  await edit("Access");
  await more(admin, "Duplicate");
  await button(toast(admin), "Open").click();
  await expect(textbox(admin, "Title")).toHaveValue("Access (copy)");
  await more(admin, "Delete…");
  await confirm(admin, "Delete");
  await expect(textbox(admin, "Title")).toHaveValue("Visit");
  await button(toast(admin), "Restore").dblclick();
  await expect(textbox(admin, "Title")).toHaveValue("Access (copy)");
  await expect(toast(admin)).toContainText("Restored “Access (copy)” as a draft.");
});

test("a child list follows its owner's publishing without a reload", async ({ admin, edit, desk }) => {
  const team = await desk.add("team", { title: "Wardrobe" });
  await desk.add("shift", { title: "Fittings", starts: "10:00" }, { parent: team });
  await edit("Wardrobe");
  const shifts = admin.getByRole("grid", { name: "Shifts" });
  await expect(shifts).toContainText("Draft");
  await publish(admin);
  await expect(shifts).toContainText("Published");
  await more(admin, "Unpublish…");
  await confirm(admin, "Unpublish");
  await expect(shifts).toContainText("Draft");
});

test("a long title leaves the breadcrumbs readable", async ({ admin, edit, desk }) => {
  const title = "A very long title ".repeat(10).trim();
  await desk.page(await desk.idOf("Visit"), title);
  await edit(title);
  const crumbs = admin.getByRole("navigation", { name: "Breadcrumbs" }).locator("span");
  await expect(crumbs).toHaveText(["Pages", "Saltmarsh Playhouse", "Visit"]);
  expect(
    await crumbs.evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length),
  ).toBe(0);
});

test("restoring a deleted entry says where its links are back", async ({ admin, desk }) => {
  const id = await desk.add("employee", {}, { keepDraft: true });
  await desk.add("team", { title: "Wardrobe", members: [id] });
  await open(admin, `/admin/entries/${id}`);
  await more(admin, "Delete…");
  await confirm(admin, "Delete");
  await button(toast(admin), "Restore").click();
  await expect(toast(admin)).toContainText("Its links are back in “Wardrobe”");
});

test("a restore whose links are too many to name offers their list", async ({ admin, desk }) => {
  const id = await desk.add("employee", {}, { keepDraft: true });
  const teams = ["Bar", "Props", "Sound", "Wardrobe"];
  for (const title of teams) await desk.add("team", { title, members: [id] });
  await open(admin, `/admin/entries/${id}`);
  await more(admin, "Delete…");
  await confirm(admin, "Delete");
  await button(toast(admin), "Restore").click();
  await button(toast(admin), "Show all").click();
  await expect(dialog(admin).getByRole("listitem")).toHaveText(teams);
});
