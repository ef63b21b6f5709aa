import {
  act,
  button,
  choose,
  dialog,
  drag,
  open,
  pick,
  picker,
  preview,
  publish,
  row,
  saveState,
  tab,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const SETTINGS = "/admin/apps/settings/settings";
const grid = (page, name) => page.getByRole("grid", { name, exact: true });
const item = (page, name) => page.getByRole("rowheader", { name });

test("a carousel's slides are added, ordered by dragging, and held to their minimum", async ({
  admin,
  edit,
}) => {
  await edit("Saltmarsh Playhouse");
  await row(admin, "Carousel").click();
  const slides = grid(admin, "Slides").getByRole("rowheader");
  await expect(grid(admin, "Slides").getByRole("columnheader")).toContainText([
    "Picture",
    "Heading",
    "Caption",
  ]);
  const before = await slides.allInnerTexts();
  await button(admin, "Add slide to Slides").click();
  await expect(
    admin
      .getByRole("group", { name: `Item ${before.length + 1}` })
      .getByRole("textbox")
      .first(),
  ).toBeFocused();
  await admin.keyboard.type("Encore");
  await button(admin, "Back to Slides").click();
  await drag(admin, slides.last(), slides.first(), 0.1);
  await expect(preview(admin).locator(".carousel h3")).toHaveText(["Encore", ...before]);
  for (const title of before) await act(admin, title.trim(), "Remove");
  await button(admin, "Publish").click();
  await expect(admin.getByText("Carousel › Slides: Add at least 2 items.")).toBeVisible();
});

test("social profiles of mixed kinds have their own fields and rules", async ({ admin, edit, visitor }) => {
  await edit("Idris Penhale");
  await tab(admin, "Profiles");
  await choose(admin, button(admin, "Add to Social profiles"), "Mastodon");
  await textbox(admin, "Handle").fill("idris");
  await admin.keyboard.press("Tab");
  await expect(admin.getByText("Write it as @name@server.example.")).toBeVisible();
  await textbox(admin, "Handle").fill("@idris@social.example");
  await button(admin, "Back to Social profiles").click();
  await choose(admin, button(admin, "Add to Social profiles"), "Website");
  await textbox(admin, "Name").fill("Rigging notes");
  await textbox(admin, "Address").fill("example.org/rig");
  await button(admin, "Back to Social profiles").click();
  await expect(grid(admin, "Social profiles")).toContainText(
    /ProfileAddressKind.*@idris@social.example.*Mastodon.*Rigging notes.*https:\/\/example.org\/rig.*Website/,
  );
  await publish(admin);
  expect((await visitor("/about")).body).toMatch(/social\.example\/@idris.*example\.org\/rig/);
});

test("an error three levels down a menu leads to its field", async ({ admin }) => {
  await open(admin, SETTINGS);
  await item(admin, "Come").click();
  await item(admin, "Your visit").click();
  await button(admin, "Add menu item to Items below").click();
  await pick(admin, picker(admin, "Link").last(), "Questions");
  await button(admin, "Back to Footer menu").click();
  await button(admin, "Save").click();
  await expect(admin.getByRole("group", { name: "Item 2" }).getByRole("textbox")).toBeFocused();
  await expect(admin.getByRole("alert").first()).toContainText(
    "Footer menu › Come › Items below › Your visit",
  );
  await admin.keyboard.type("Ask us");
  await button(admin, "Save").click();
  await expect(toast(admin)).toContainText("Published");
  await admin.goto("/");
  await expect(admin.locator("footer li li li a")).toHaveText(["Getting in", "Ask us"]);
});

test("settings reach visitors on Save, and not on an autosave", async ({ admin, visitor }) => {
  await open(admin, SETTINGS);
  await expect(textbox(admin, "Banner")).toBeHidden();
  await admin.getByText("Show a banner on every page").click();
  await textbox(admin, "Banner").fill("Closed for snow");
  await expect(saveState(admin)).toHaveText("Kept as a draft");
  expect((await visitor("/visit")).body).not.toContain("Closed for snow");
  await button(admin, "Save").click();
  await expect(saveState(admin)).toHaveText("Saved");
  expect((await visitor("/visit")).body).toContain("Closed for snow");
});

test("a menu item moves to another level by keyboard, with what is below it", async ({ admin }) => {
  await open(admin, SETTINGS);
  await item(admin, "Come").click();
  await grid(admin, "Items below").getByRole("row", { name: "This season" }).focus();
  for (const key of ["ArrowDown", "ArrowLeft"]) await admin.keyboard.press(key);
  await expect(button(admin, "Actions for Your visit")).toBeFocused();
  await admin.keyboard.press("Enter");
  await admin.getByRole("menuitem", { name: "Move to another level…" }).press("Enter");
  await dialog(admin)
    .getByRole("button", { name: /Move to$/ })
    .press("Enter");
  await admin.getByRole("option", { name: "Footer menu", exact: true }).press("Enter");
  await button(dialog(admin), "Move").press("Enter");
  await expect(grid(admin, "Items below").getByRole("row", { name: "This season" })).toBeFocused();
  await button(admin, "Back to Footer menu").click();
  await expect(grid(admin, "Footer menu").getByRole("rowheader")).toHaveText(["Come", "Your visit", "Read"]);
  await item(admin, "Your visit").click();
  await expect(grid(admin, "Items below").getByRole("rowheader")).toHaveText(["Getting in"]);
});

test("a component without words is summarised by the entry that it shows", async ({ admin, edit }) => {
  await edit("Contact");
  await expect(row(admin, "Form")).toContainText("Form Write to the box office");
});
