import {
  addComponent,
  button,
  choose,
  drag,
  newPage,
  open,
  pick,
  preview,
  publish,
  row,
  saveState,
  section,
  tab,
  textbox,
} from "./support/admin";
import { expect, test } from "./support/test";

const blocksIn = (page, name) => section(page, name).locator("[role=row][data-key] strong");

const setLayout = (page, label) => pick(page, page.getByRole("button", { name: /Layout$/ }), label);

test("an edit shows in the preview without a reload, and reaches visitors only by publishing", async ({
  admin,
  edit,
  visitor,
}) => {
  await edit("About");
  await preview(admin)
    .locator("h1")
    .evaluate(() => (window.isSameDocument = true));
  await textbox(admin, "Lead").fill("A new lead.");
  await expect(preview(admin).getByText("A new lead.")).toBeVisible();
  expect(
    await preview(admin)
      .locator("h1")
      .evaluate(() => window.isSameDocument),
  ).toBe(true);
  await expect(admin.locator("header").getByText("Changed")).toBeVisible();
  expect((await visitor("/about")).body).not.toContain("A new lead.");
  await publish(admin);
  expect((await visitor("/about")).body).toContain("A new lead.");
});

test("components are reordered, moved, duplicated and removed, and each step can be undone", async ({
  admin,
  edit,
}) => {
  await edit("Visit");
  const act = (label, action) => choose(admin, button(admin, `Actions for ${label}`).first(), action);
  await act("Text", "Move down");
  await expect(blocksIn(admin, "Main")).toHaveText(["Pages below", "Text"]);
  await act("Text", "Move to Sidebar");
  await act("Text", "Duplicate");
  await expect(blocksIn(admin, "Sidebar")).toHaveText(["Opening hours", "Text", "Text"]);
  await expect(button(admin, "Add a component to Sidebar")).toBeHidden();
  await act("Opening hours", "Remove");
  await expect(preview(admin).locator("aside h2")).toHaveText(["Getting here", "Getting here"]);
  for (let steps = 0; steps < 3; steps++) await button(admin, "Undo").click();
  await expect(blocksIn(admin, "Sidebar")).toHaveText(["Opening hours"]);
  await admin.keyboard.press("ControlOrMeta+z");
  await expect(blocksIn(admin, "Main")).toHaveText(["Text", "Pages below"]);
  await button(admin, "Redo").click();
  await expect(blocksIn(admin, "Main")).toHaveText(["Pages below", "Text"]);
});

test("a component is dragged to a section that allows it, and to no other", async ({ admin, edit }) => {
  await edit("Visit");
  await drag(admin, row(admin, "Pages below"), row(admin, "Opening hours"), 0.1);
  await drag(admin, row(admin, "Pages below"), row(admin, "Text"), 0.1);
  await expect(blocksIn(admin, "Main")).toHaveText(["Pages below", "Text"]);
  await drag(admin, row(admin, "Text"), row(admin, "Opening hours"), 0.1);
  await expect(blocksIn(admin, "Sidebar")).toHaveText(["Text", "Opening hours"]);
});

test("the picker offers what the section allows, by search and keyboard", async ({ admin, edit }) => {
  await edit("About");
  await button(admin, "Add a component to Sidebar").click();
  await expect(admin.getByRole("option")).toHaveText([/^Text/, /^Card/, /^Callout/, /^Opening hours/]);
  await admin.keyboard.type("hours");
  await expect(admin.getByRole("option")).toHaveCount(1);
  await admin.keyboard.press("Enter");
  await expect(textbox(admin, "Heading")).toBeFocused();
  await button(admin, "Back to the page").click();
  await expect(row(admin, "Opening hours")).toBeFocused();
});

test("an inherited section names its source, and can be overridden and inherited again", async ({
  admin,
  edit,
}) => {
  await edit("Access");
  await expect(section(admin, "Footer")).toContainText("Inherited from Saltmarsh Playhouse");
  await expect(section(admin, "Sidebar")).toContainText("Inherited from Visit");
  await button(section(admin, "Sidebar"), "Override").click();
  await row(admin, "Opening hours").click();
  await textbox(admin, "Heading").fill("Access line");
  await expect(preview(admin).locator("aside h2")).toHaveText("Access line");
  await button(admin, "Back to the page").click();
  await button(admin, "Inherit again").click();
  await expect(preview(admin).locator("aside h2")).toHaveText("Box office");
});

test("changing the layout and back loses nothing", async ({ admin, edit }) => {
  await edit("Visit");
  await tab(admin, "Settings");
  await setLayout(admin, "Landing page");
  await tab(admin, "Content");
  await expect(section(admin, "Sidebar")).toContainText("Kept, but not shown in this layout");
  await expect(preview(admin).locator("aside")).toBeHidden();
  await expect(saveState(admin)).toHaveText("Saved");
  await open(admin, admin.url());
  await tab(admin, "Settings");
  await setLayout(admin, "Standard page");
  await expect(preview(admin).locator("aside h2")).toHaveText("Box office");
  await expect(preview(admin).getByText("Follow the quay")).toBeVisible();
});

test("publishing an unfinished page leads to the field at fault, and every field type reaches the view", async ({
  admin,
  visitor,
}) => {
  await open(admin, "/admin/pages");
  await newPage(admin, "Gala");
  await addComponent(admin, "Main", "Callout");
  await admin.getByText("Dark background").click();
  await pick(admin, admin.getByRole("button", { name: /^Button:/ }), "Access");
  await button(admin, "Back to the page").click();
  await button(admin, "Choose for Picture").click();
  await row(admin, "The orchard").click();
  await tab(admin, "Settings");
  await textbox(admin, "Search title").fill("Gala night");
  await expect(saveState(admin)).toHaveText("Saved");

  await button(admin, "Publish").click();
  await expect(textbox(admin, "Heading")).toBeFocused();
  await expect(admin.getByText("Main › Callout › Heading: Fill in this field.")).toBeVisible();
  await admin.keyboard.type("Come along");
  await expect(admin.getByText("Fill in this field.")).toHaveCount(0);
  await publish(admin);
  const { body } = await visitor("/gala");
  expect(body).toContain("<title>Gala night</title>");
  expect(body).toMatch(/<img alt="Apple trees/);
  expect(body).toMatch(
    /<section class="callout callout-dark">.*Come along.*<a href="\/visit\/access" class="button">Access</,
  );
});

test("a link takes an address, completes it, and refuses a script", async ({ admin, edit }) => {
  await edit("What’s on");
  await row(admin, "Callout").click();
  await textbox(admin, "Button").fill("javascript:alert(1)");
  await admin.keyboard.press("Tab");
  await expect(admin.getByText("Enter an address that starts with")).toBeVisible();
  await textbox(admin, "Button").fill("example.org/tickets");
  await admin.keyboard.press("Tab");
  await expect(preview(admin).getByRole("link", { name: "Email the box office" })).toHaveAttribute(
    "href",
    "https://example.org/tickets",
  );
  await expect(admin.getByText("Enter an address that starts with")).toBeHidden();
});

test("a reserved slug is refused by name, while the rest is saved", async ({ admin, edit, desk }) => {
  const id = await edit("About");
  await tab(admin, "Settings");
  await textbox(admin, "Slug").fill("api");
  await textbox(admin, "Description").fill("Still saved");
  await expect(admin.getByText('The slug "api" is reserved for the route /api.')).toBeVisible();
  await expect
    .poll(() => desk.draft(id))
    .toMatchObject({ slug: "about", data: { description: "Still saved" } });
  await tab(admin, "Content");
  await button(admin, "Publish").click();
  await expect(textbox(admin, "Slug")).toBeFocused();
});

test("a component that has left the code is logged, shown to authors, and kept", async ({
  admin,
  edit,
  desk,
  visitor,
  server,
}) => {
  const id = await desk.idOf("About");
  const marquee = { id: "m", type: "marquee", fields: { text: "Scrolling words" } };
  await desk.edit(id, { sections: { main: [marquee] } });
  await edit("About");
  await expect(preview(admin).getByText("marquee can’t be shown")).toBeVisible();
  await textbox(admin, "Title").fill("About us");
  await publish(admin);
  await row(admin, "Marquee").click();
  await expect(admin.getByText("Scrolling words")).toBeVisible();
  expect((await desk.live(id)).data.sections.main).toEqual([marquee]);
  expect(await visitor("/about")).toMatchObject({
    status: 200,
    body: expect.not.stringContaining("be shown"),
  });
  expect(server.output()).toContain("no longer in the site's code");
});

test("a long page draws the rows in view, reaches them all, and renders only what is typed in", async ({
  admin,
  edit,
  desk,
}) => {
  const main = Array.from({ length: 60 }, (_, index) => ({
    id: `b${index}`,
    type: "callout",
    fields: { heading: `Number ${index}` },
  }));
  await desk.page(desk.home, "Long", { layout: "standard", sections: { main } });
  const id = await edit("Long");
  const rowOf = (index) => section(admin, "Main").locator(`[role=row][data-key=b${index}]`);
  const headings = preview(admin).locator("main .callout h2");
  await expect(section(admin, "Main").getByRole("grid")).toHaveAttribute("aria-rowcount", "60");
  await expect(rowOf(59)).toBeHidden();
  await drag(admin, rowOf(0), rowOf(2), 0.9);
  await expect(headings.nth(2)).toHaveText("Number 0");

  await admin.getByRole("tabpanel").evaluate((panel) => panel.scrollTo(0, 1400));
  await rowOf(35).focus();
  await admin.keyboard.press("End");
  await expect(rowOf(59)).toBeFocused();
  await admin.keyboard.press("Enter");
  // A render that catches up with the move's save is whole, and may take the first try with it.
  await expect(async () => {
    await textbox(admin, "Heading").clear();
    const typed = admin.waitForRequest(
      (one) => one.url().endsWith("/canvas") && one.postData()?.includes("The last"),
    );
    await textbox(admin, "Heading").fill("The last");
    expect((await typed).postData()).not.toContain("Number 58");
  }).toPass({ timeout: 30_000 });
  await expect(headings.last()).toHaveText("The last");
  expect(await headings.count()).toBe(60);
  await button(admin, "Back to the page").click();
  await expect(rowOf(59)).toBeFocused();
  await choose(admin, button(rowOf(59), "Actions for Callout"), "Move up");
  await expect
    .poll(async () => (await desk.draft(id)).data.sections.main[58].fields.heading)
    .toBe("The last");
});
