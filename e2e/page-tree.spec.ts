import {
  act,
  confirm,
  dialog,
  button,
  drag,
  open,
  pick,
  publish,
  row,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

/** The titles in the tree below the website, each after one dash for each level. */
const outline = (page) =>
  page
    .getByRole("row")
    .evaluateAll((rows) =>
      rows
        .filter(({ ariaLevel, dataset }) => dataset.key && ariaLevel > 1)
        .map(({ ariaLevel, ariaLabel }) => "-".repeat(ariaLevel - 2) + ariaLabel),
    );

const LAST = ["This page has left the stage", "Blog", "Search", "Green room"];

test.beforeEach(({ admin }) => open(admin, "/admin/pages"));

test("children load when their parent is unfolded, a hundred at a time", async ({ admin, desk }) => {
  const parent = await desk.idOf("Search");
  for (let number = 1; number <= 105; number++) await desk.page(parent, `Archive ${number}`);
  await open(admin, "/admin/pages");
  expect(await admin.content()).not.toContain("Archive");
  await row(admin, "Search")
    .getByRole("button", { name: /Expand/ })
    .click();
  await expect(admin.getByRole("row", { name: /^Archive/ })).toHaveCount(100);
  await row(admin, "Show more").click();
  await expect(admin.getByRole("row", { name: /^Archive/ })).toHaveCount(105);
});

test("a rename refuses a taken slug by name, and shows as changed until it is published", async ({
  admin,
  visitor,
}) => {
  await act(admin, "About", "Rename…");
  await textbox(admin, "Title").fill("Our story");
  await textbox(admin, "Slug").fill("visit");
  await confirm(admin, "Rename");
  await expect(
    admin.getByText('The slug "visit" is already used by "Visit" under Saltmarsh Playhouse.'),
  ).toBeVisible();
  await textbox(admin, "Slug").fill("story");
  await confirm(admin, "Rename");
  await expect(row(admin, "Our story")).toContainText("Changed");
  expect((await visitor("/about")).status).toBe(200);
  await act(admin, "Our story", "Publish");
  await expect(dialog(admin)).toContainText("from /about/contact to /story/contact");
  await confirm(admin, "Publish");
  await expect(row(admin, "Our story")).toContainText("Published");
  expect((await visitor("/about")).headers.location).toBe("/story");
});

test("a subtree is copied, published and unpublished", async ({ admin, visitor }) => {
  await act(admin, "Visit", "Copy with pages below");
  await expect(row(admin, "Visit (copy)")).toContainText("Draft");
  await act(admin, "Visit (copy)", "Publish with pages below");
  await expect(dialog(admin).getByRole("link")).toHaveText(["Access", "Questions", "Visit (copy)"]);
  await confirm(admin, "Publish");
  await expect(toast(admin)).toContainText("Published 3 pages.");
  expect((await visitor("/visit-copy/access")).status).toBe(200);
  await act(admin, "Visit (copy)", "Unpublish…");
  await confirm(admin, "Unpublish");
  await expect(row(admin, "Visit (copy)")).toContainText("Draft");
  expect((await visitor("/visit-copy/access")).status).toBe(404);
});

test("pages are reordered and moved with the mouse, and a move is published without pending text", async ({
  admin,
  desk,
  visitor,
}) => {
  await desk.edit(await desk.idOf("About"), { description: "Pending words" });
  await open(admin, "/admin/pages");
  await drag(admin, row(admin, "About"), row(admin, "What’s on"), 0.05);
  await expect.poll(() => outline(admin)).toEqual(["About", "What’s on", "Visit", ...LAST]);
  await drag(admin, row(admin, "About"), row(admin, "Visit"), 0.5);
  await expect
    .poll(() => outline(admin))
    .toEqual(["What’s on", "Visit", "-Access", "-Questions", "-About", ...LAST]);
  await button(admin, "Publish the move").click();
  await expect(dialog(admin)).toContainText("from /about/contact to /visit/about/contact");
  await confirm(admin, "Publish");
  await expect(toast(admin)).toContainText("Published the move");
  expect(await outline(admin)).toEqual(["What’s on", "Visit", "-Access", "-Questions", "-About", ...LAST]);
  expect(await visitor("/visit/about")).toMatchObject({
    status: 200,
    body: expect.not.stringContaining("Pending words"),
  });
});

test("pages are reordered and moved with the keyboard and the menu", async ({ admin, desk }) => {
  await desk.remove(await desk.idOf("Contact"));
  await open(admin, "/admin/pages");
  await admin.getByRole("treegrid").focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight"]) await admin.keyboard.press(key);
  await expect(button(admin, "Drag About")).toBeFocused();
  await admin.keyboard.press("Enter");
  await expect(admin.locator(":focus")).toHaveAttribute("aria-label", /^Insert/);
  while (
    !/^Insert between What’s on and Visit/.test(await admin.locator(":focus").getAttribute("aria-label"))
  ) {
    await admin.keyboard.press("ArrowUp");
  }
  await admin.keyboard.press("Enter");
  await expect.poll(() => outline(admin)).toEqual(["What’s on", "About", "Visit", ...LAST]);
  await act(admin, "About", "Move up");
  await expect.poll(() => outline(admin)).toEqual(["About", "What’s on", "Visit", ...LAST]);
  await act(admin, "Visit", "Move to…");
  await pick(admin, admin.getByRole("button", { name: /^Under/ }), "Access");
  await confirm(admin, "Move");
  await expect(admin.getByText(`"Visit" can't be moved into itself.`)).toBeVisible();
  await pick(admin, admin.getByRole("button", { name: /^Under/ }), "About");
  await confirm(admin, "Move");
  await expect.poll(() => outline(admin)).toEqual(["About", "-Visit", "What’s on", ...LAST]);
});

test("a deleted page leaves the site, and comes back from the trash with its children", async ({
  admin,
  visitor,
}) => {
  await act(admin, "Visit", "Copy with pages below");
  await act(admin, "Visit (copy)", "Publish with pages below");
  await confirm(admin, "Publish");
  await expect(row(admin, "Visit (copy)")).toContainText("Published");
  await act(admin, "Visit (copy)", "Delete…");
  await confirm(admin, "Delete");
  await expect(row(admin, "Visit (copy)")).toBeHidden();
  expect((await visitor("/visit-copy/access")).status).toBe(404);
  await admin.getByRole("link", { name: "Trash" }).click();
  await expect(admin.getByRole("listitem")).toContainText("by Administrator, with 2 pages below it");
  await button(admin, "Restore Visit (copy)").click();
  await expect(admin.getByText("The trash is empty")).toBeVisible();
  await button(admin, "Show").click();
  await expect(row(admin, "Access")).toContainText("Draft");
});

test("a second website gets its domain in the editor", async ({ admin, visitor }) => {
  await button(admin, "New website").click();
  await textbox(admin, "Title").fill("Youth theatre");
  await confirm(admin, "Create");
  await button(admin, "Publish").click();
  await expect(textbox(admin, "Domains")).toBeFocused();
  await admin.keyboard.type("https://Jugend.Bücher.test/");
  await publish(admin);
  await expect(textbox(admin, "Domains")).toHaveValue("jugend.xn--bcher-kva.test");
  expect((await visitor("/", { host: "jugend.xn--bcher-kva.test" })).body).toContain(
    "<h1>Youth theatre</h1>",
  );
});

test("a refused subtree leads to the field at fault, on whichever page", async ({ admin, desk }) => {
  await desk.edit(await desk.idOf("Access"), {
    sections: { main: [{ id: "c", type: "callout", fields: {} }] },
  });
  await act(admin, "Visit", "Publish with pages below");
  await button(admin, "Go there").click();
  await expect(textbox(admin, "Heading")).toBeFocused();
  await expect(textbox(admin, "Heading")).toHaveAccessibleDescription("Fill in this field.");
});
