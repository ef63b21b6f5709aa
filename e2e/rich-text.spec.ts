import { outline, OUTLINES, readClipboard, SAMPLE_OUTLINES } from "../test/clipboard/expected";
import { NO_SAMPLES, readSample } from "../test/samples";
import { button, choose, open, pasteHtml, pick, preview, publish, textbox } from "./support/admin";
import { expect, test as base } from "./support/test";

const test = base.extend({
  /** Opens an empty component on a new page, and gives its rich text with the focus in it. */
  newBody: ({ admin, desk }, provide) =>
    provide(async (type) => {
      const id = await desk.page(desk.home, "Notes", { sections: { main: [{ id: "b", type, fields: {} }] } });
      await open(admin, `/admin/pages/${id}?block=b`);
      await textbox(admin, "Body").click();
      return textbox(admin, "Body");
    }),
});

const shown = (page) => preview(page).locator("main .prose").innerHTML();

async function expectStructure(page, body, html, expected) {
  await pasteHtml(page, body, html);
  await expect(preview(page).locator("main .prose")).not.toBeEmpty();
  expect(outline(await shown(page))).toBe(expected);
  expect(await shown(page)).not.toMatch(/style=|class=|<font|<span/);
}

for (const [name, expected] of Object.entries(OUTLINES)) {
  test(`pasting ${name} keeps its structure and drops its styling`, async ({ admin, newBody }) => {
    await expectStructure(admin, await newBody("text"), readClipboard(name), expected);
  });
}

test("pasting from the real programs keeps the structure and drops the styling", async ({
  admin,
  newBody,
}) => {
  // The unit tests read all the samples. The browser takes the richest one of each program.
  for (const name of ["gdocs-document", "libreoffice-list-nested", "word-list-nested"]) {
    const html = readSample(`clipboard/${name}.html`);
    test.skip(html === undefined, NO_SAMPLES);
    await expectStructure(admin, await newBody("text"), html, SAMPLE_OUTLINES[name]);
  }
});

test("the toolbar makes headings, lists, quotes, code and tables", async ({ admin, newBody }) => {
  const body = await newBody("text");
  const write = async (text, ...keys) => {
    await expect(body).toBeFocused();
    await admin.keyboard.type(text);
    for (const key of keys) await admin.keyboard.press(key);
  };
  await choose(admin, button(admin, "Paragraph"), "Heading 2");
  await write("Title", "Enter");
  await button(admin, "Bulleted list").click();
  await write("One", "Enter", "Tab");
  await write("Two", "Enter", "Enter", "Enter");
  await button(admin, "Quote").click();
  await write("Said", "Enter", "Enter");
  await button(admin, "Code block").click();
  await write("a < b", "ArrowDown");
  await choose(admin, button(admin, "Table"), "Insert a table");
  await write("Day");
  await choose(admin, button(admin, "Table"), "Delete the column");
  await expect
    .poll(async () => outline(await shown(admin)))
    .toBe("h2 ul(li(ul(li))) blockquote pre table(tr(th th) tr(td td) tr(td td))");
  await expect(preview(admin).locator("pre")).toHaveText("a < b");
});

test("a link to a page is stored by id, and follows the page", async ({ admin, newBody, desk, visitor }) => {
  await newBody("text");
  await admin.keyboard.type("Read this");
  await admin.keyboard.press("Shift+Home");
  await admin.keyboard.press("ControlOrMeta+k");
  await pick(admin, admin.getByRole("button", { name: /^Link to/ }), "About");
  await button(admin, "Apply").click();
  await publish(admin);
  const about = await desk.idOf("About");
  await desk.edit(about, {}, { slug: "story" });
  await desk.publish(about);
  expect((await visitor("/notes")).body).toContain('<a href="/story">Read this</a>');
});

test("a field's preset limits its toolbar, its shortcuts and what is pasted", async ({ admin, newBody }) => {
  const body = await newBody("callout");
  await expect(admin.getByRole("toolbar", { name: "Formatting" }).getByRole("button")).toHaveCount(6);
  await admin.keyboard.type("## Not a heading");
  await admin.keyboard.press("Enter");
  await pasteHtml(admin, body, "<h1>Big</h1><table><tr><td><b>Cell</b></table>");
  await expect
    .poll(() => shown(admin))
    .toBe("<h2></h2><p>## Not a heading</p><p>Big</p><p><strong>Cell</strong></p>");
});

test("the page's undo reaches into rich text, and opening it changes nothing", async ({ admin, edit }) => {
  await edit("About");
  await admin.getByRole("row", { name: "Text" }).click();
  await textbox(admin, "Body").click();
  await expect(button(admin, "Undo")).toBeDisabled();
  await admin.keyboard.type("Oops");
  await button(admin, "Undo").click();
  await expect(textbox(admin, "Body")).not.toContainText("Oops");
  await expect(admin.locator("header").getByText("Published", { exact: true })).toBeVisible();
});
