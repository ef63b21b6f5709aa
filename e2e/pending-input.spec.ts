import { png } from "../test/pictures";
import {
  act,
  button,
  choose,
  confirm,
  dialog,
  open,
  openList,
  pasteHtml,
  publish,
  row,
  saveState,
  tab,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const EMPLOYEES = "/admin/apps/company/employee";
const item = (page, name) => page.getByRole("rowheader", { name });
const isLoaded = (image) =>
  expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(0);

/** Begins an upload, which goes on until the function that it gives is called. */
async function slowUpload(page, trigger, name, content?) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(`**/upload?name=${name}*`, (route) => held.then(() => route.continue()));
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), trigger.click()]);
  await chooser.setFiles({ name, mimeType: "image/png", buffer: Buffer.from(content ?? (await png())) });
  await expect(page.getByRole("progressbar", { name })).toBeVisible();
  return release;
}

/** Answers the next question about leaving, and gives its words. */
function answerWarning(page, leaves) {
  return page.waitForEvent("dialog").then(async (asked) => {
    await (leaves ? asked.accept() : asked.dismiss());
    return asked.message();
  });
}

test("text that can't be read stays in its box, leaves the value alone, and stops publishing", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("Maren Tolliver");
  const before = (await desk.live(id)).data;
  const [salary, start] = [textbox(admin, "Salary"), admin.getByLabel("Start date")];
  await tab(admin, "Employment");
  await salary.selectText();
  await admin.keyboard.type("47k");
  await start.press("Backspace");
  await tab(admin, "General");
  await expect(saveState(admin)).toHaveText("Partly saved");
  expect((await desk.draft(id)).data).toEqual(before);

  await button(admin, "Publish").click();
  await expect(salary).toBeFocused();
  await expect(salary).toHaveValue("47k");
  await expect(admin.getByText("Salary: Enter a number.")).toBeVisible();
  await expect(start).toHaveAccessibleDescription("This date is unfinished or does not exist.");

  await salary.fill("£47,000");
  await choose(admin, button(admin, "More actions"), "Schedule…");
  await expect(start).toBeFocused();
  await expect(dialog(admin)).toBeHidden();
  // The day and the year are still there.
  await admin.keyboard.type("03");
  await publish(admin);
  await expect
    .poll(async () => (await desk.live(id)).data)
    .toMatchObject({ salary: 47000, startDate: "2014-03-01" });
});

test("going straight from an unreadable box to another tab shows its error", async ({ admin, edit }) => {
  await edit("Maren Tolliver");
  await tab(admin, "Employment");
  const start = admin.getByLabel("Start date");
  await start.press("Backspace");
  await tab(admin, "General");
  await expect(saveState(admin)).toHaveText("Partly saved");
  await tab(admin, "Employment");
  await expect(start).toHaveAccessibleDescription("This date is unfinished or does not exist.");
});

test("leaving unreadable text is asked about, and a command that leads away keeps it", async ({
  admin,
  desk,
}) => {
  const id = await desk.idOf("Maren Tolliver");
  await openList(admin, EMPLOYEES);
  await item(admin, "Maren Tolliver").click();
  await tab(admin, "Employment");
  const salary = textbox(admin, "Salary");
  const stored = await salary.inputValue();
  await salary.fill("lots");
  await salary.blur();
  const asked = answerWarning(admin, false);
  await admin.getByRole("navigation", { name: "Breadcrumbs" }).getByRole("link").last().click();
  expect(await asked).toContain("“Salary” can’t be read");

  await choose(admin, button(admin, "More actions"), "Duplicate");
  await button(toast(admin), "Open").click();
  await expect(toast(admin)).toContainText("“Salary” of “Maren Tolliver” can’t be read");
  await button(toast(admin), "Go back").click();
  await admin.waitForURL(`**/${id}*`);
  await tab(admin, "Employment");
  await expect(salary).toHaveValue("lots");
  await admin.getByRole("button", { name: /^Go back to “£/ }).click();
  await expect(salary).toHaveValue(stored);
});

test("a date with no time gives no raise, and a filter keeps what it can't read", async ({ admin, desk }) => {
  const id = await desk.idOf("Maren Tolliver");
  const { revision } = await desk.draft(id);
  await openList(admin, EMPLOYEES);
  await act(admin, "Maren Tolliver", "Give a raise…");
  await textbox(admin, "Percent").fill("2");
  const from = admin.getByLabel("From", { exact: true });
  await from.pressSequentially("01012090");
  await confirm(admin, "Give a raise");
  await expect(dialog(admin)).toContainText("Enter both a date that exists and a time.");
  await expect(from).toBeFocused();
  expect((await desk.draft(id)).revision).toBe(revision);
  await button(admin, "Leave it empty").click();
  await confirm(admin, "Give a raise");
  await expect(toast(admin)).toContainText("has a raise of 2%");

  const filters = admin.getByRole("button", { name: /^Filters/ });
  await filters.click();
  await textbox(admin, "Salary from").fill("lots");
  await filters.click();
  await filters.click();
  await expect(textbox(admin, "Salary from")).toHaveValue("lots");
  await expect(textbox(admin, "Salary from")).toHaveAccessibleDescription("Enter a number.");
});

test("an address that can't be read outlives its item, and stops publishing", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("Saltmarsh Playhouse");
  const { revision } = await desk.draft(id);
  await row(admin, "Carousel").click();
  await admin.getByRole("rowheader").first().click();
  await admin.getByRole("radio", { name: "Address" }).click();
  await textbox(admin, "Link").fill("our shop");
  await button(admin, "Back to Slides").click();
  await expect(admin.getByRole("rowheader").first()).toContainText("Needs fixing");
  await button(admin, "Back to the page").click();
  await button(admin, "Publish").click();
  await expect(textbox(admin, "Link")).toHaveValue("our shop");
  await expect(admin.getByRole("alert").first()).toContainText(
    /Carousel › Slides › .* › Link: Enter an address/,
  );
  expect((await desk.draft(id)).revision).toBe(revision);
});

test("a colour that can't be read stops Schedule, as an unfinished time does in its dialog", async ({
  admin,
  edit,
}) => {
  await edit("Leadership");
  const schedule = () => choose(admin, button(admin, "More actions"), "Schedule…");
  await textbox(admin, "Colour").fill("red");
  await schedule();
  await expect(textbox(admin, "Colour")).toHaveAccessibleDescription(/Enter a colour/);
  await expect(dialog(admin)).toBeHidden();
  await textbox(admin, "Colour").fill("B32");
  await schedule();
  await admin.getByLabel("Date and time").fill("2090-01-01T10:00");
  await admin.getByLabel("Date and time").press("Backspace");
  await confirm(admin, "Schedule");
  await expect(dialog(admin)).toContainText("Enter both a date that exists and a time.");
  await confirm(admin, "Cancel");
  await expect(textbox(admin, "Colour")).toHaveValue("#bb3322");
});

test.describe(() => {
  test.use({ locale: "de-DE" });

  test("numbers are read and shown by the browser's language", async ({ admin, edit }) => {
    await edit("Maren Tolliver");
    await tab(admin, "Employment");
    await textbox(admin, "Salary").fill("24.000,60");
    await textbox(admin, "Salary").blur();
    await expect(textbox(admin, "Salary")).toHaveValue("24000,6");
    await textbox(admin, "Salary").fill("36.000");
    await expect(textbox(admin, "Monthly pay")).toHaveValue("£3,000");
  });
});

test("an upload fills its slide after the slide was left and moved, and Publish waits for it", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("Saltmarsh Playhouse");
  const slidesIn = ({ data }) =>
    Object.values(data.sections)
      .flat()
      .find(({ type }) => type === "carousel").fields.slides;
  const [first, second] = slidesIn(await desk.live(id));
  await row(admin, "Carousel").click();
  await item(admin, first.heading).click();
  const arrive = await slowUpload(admin, button(admin, "Upload for Picture"), "quay.png");
  await button(admin, "Back to Slides").click();
  await act(admin, first.heading, "Move down");
  await tab(admin, "Settings");
  await button(admin, "Publish").click();
  await expect(toast(admin)).toContainText("Waiting for the uploads");
  arrive();
  await expect(dialog(admin)).toContainText("quay");
  expect(await toast(admin).innerText()).toBe("");
  await confirm(admin, "Publish");
  await expect(toast(admin)).toContainText("Published");
  expect(slidesIn(await desk.live(id)).slice(0, 2)).toEqual([
    second,
    { ...first, picture: await desk.idOf("quay") },
  ]);
});

test("a picture that fails after its text was closed is taken out, and stops the publishing that waited", async ({
  admin,
  desk,
}) => {
  const id = await desk.page(desk.home, "Notes", {
    sections: { main: [{ id: "b", type: "text", fields: {} }] },
  });
  await open(admin, `/admin/pages/${id}?block=b`);
  const body = textbox(admin, "Body");
  await body.click();
  await admin.keyboard.type("One");
  await admin
    .getByRole("toolbar", { name: "Formatting" })
    .getByRole("button", { name: /Picture/ })
    .click();
  await row(dialog(admin), "The stage").click();
  await expect(body).toBeFocused();
  await admin.keyboard.type("Two");
  await expect(body.locator("p")).toHaveText(["One", "Two"]);
  await admin
    .getByRole("toolbar", { name: "Formatting" })
    .getByRole("button", { name: /Picture/ })
    .click();
  const arrive = await slowUpload(admin, button(dialog(admin), "Upload"), "bad.png", "Words");
  await expect(body).toBeFocused();
  await admin.keyboard.type("Three");
  await expect(body.locator("img[data-asset]")).toHaveCount(2);

  await button(admin, "Back to the page").click();
  await button(admin, "Publish").click();
  await expect(toast(admin)).toContainText("Waiting for the uploads");
  arrive();
  await expect(admin.getByRole("list", { name: "Uploads" })).toContainText('"bad.png" is damaged');
  await expect(toast(admin)).toContainText("A file was not uploaded");
  await row(admin, "Text").click();
  await expect(body.locator("p")).toHaveText(["One", "Two", "Three"]);
  await expect(body.locator("img[data-asset]")).toHaveCount(1);
  expect(await desk.live(id)).toBeUndefined();
});

test("typing goes on after a picture or a rule that is pasted or dropped", async ({ admin, desk }) => {
  const id = await desk.page(desk.home, "Notes", {
    sections: { main: [{ id: "b", type: "text", fields: {} }] },
  });
  await open(admin, `/admin/pages/${id}?block=b`);
  const body = textbox(admin, "Body");
  const sendPicture = async (type) =>
    body.evaluate(
      (element, [type, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], `${type}.png`));
        const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
        element.dispatchEvent(
          type === "drop" ? new DragEvent(type, options) : new ClipboardEvent(type, options),
        );
      },
      [type, [...(await png(60, 40))]],
    );
  await pasteHtml(admin, body, "<hr>");
  await admin.keyboard.type("One");
  await sendPicture("paste");
  await admin.keyboard.type("Two");
  await sendPicture("drop");
  await admin.keyboard.type("Three");
  await expect(body.locator("p")).toHaveText(["One", "Two", "Three"]);
  await expect(body.locator("hr, img[data-asset]")).toHaveCount(3);
});

test("a replaced file shows in the focal point and the crops, and arrives after the editor was left", async ({
  admin,
  edit,
  desk,
}) => {
  const id = await edit("The harbour");
  const replace = button(admin, "Replace the file…");
  (await slowUpload(admin, replace, "plan.pdf", "%PDF-1.4\n%%EOF\n"))();
  await expect(admin.getByRole("list", { name: "Uploads" })).toContainText("which takes only images");
  await button(admin, "Dismiss plan.pdf").click();

  const arrive = await slowUpload(admin, replace, "quay.png");
  arrive();
  await expect(admin.getByText("quay.png")).toHaveCount(1);
  await expect.poll(async () => (await desk.draft(id)).data.file.name).toBe("quay.png");
  const { hash } = (await desk.draft(id)).data.file;
  const pictures = admin.locator(`img[src$="${hash.slice(0, 20)}"]`);
  await expect(pictures).toHaveCount(5);
  for (const picture of await pictures.all()) await isLoaded(picture);

  const arriveLater = await slowUpload(admin, replace, "pier.png", await png(90, 60));
  const asked = answerWarning(admin, true);
  await admin.getByRole("navigation", { name: "Admin" }).getByRole("link", { name: "Pages" }).click();
  expect(await asked).toContain("still being uploaded");
  await expect(replace).toBeHidden();
  arriveLater();
  await expect.poll(async () => (await desk.draft(id)).data.file.name).toBe("pier.png");
});
