import { text } from "node:stream/consumers";
import { png } from "../test/pictures";
import {
  act,
  addComponent,
  button,
  choose,
  confirm,
  dialog,
  open,
  pasteHtml,
  pick,
  preview,
  publish,
  row,
  saveState,
  tab,
  textbox,
  toast,
} from "./support/admin";
import { expect, test } from "./support/test";

const file = (name, content) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});

async function upload(page, trigger, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), trigger.click()]);
  await chooser.setFiles(files);
}

/** Sends files in a drop or a paste, as the system would. */
function send(target, type, files) {
  const plain = files.map(({ name, buffer }) => ({ name, bytes: [...buffer] }));
  return target.evaluate(
    (element, [type, plain]) => {
      const data = new DataTransfer();
      for (const { name, bytes } of plain) data.items.add(new File([new Uint8Array(bytes)], name));
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      element.dispatchEvent(
        type === "drop" ? new DragEvent(type, options) : new ClipboardEvent(type, options),
      );
    },
    [type, plain],
  );
}

const isLoaded = (image) =>
  expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(0);

test("files are dropped into a folder, found, moved and downloaded, and a damaged one is named", async ({
  admin,
}) => {
  await open(admin, "/admin/assets");
  await button(admin, "New folder").click();
  await textbox(admin, "Name").fill("Spring");
  await confirm(admin, "Create");
  await button(admin, "Spring").click();

  const name = "Größe #1 100%.txt";
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await admin.route("**/upload?name=poster*", (route) => held.then(() => route.continue()));
  await send(admin.getByText("No files here"), "drop", [
    file("poster.png", await png()),
    file(name, "Words"),
    file("cut.png", (await png()).subarray(0, 200)),
  ]);
  await expect(admin.getByRole("progressbar", { name: "poster.png" })).toBeVisible();
  await expect(admin.getByRole("list", { name: "Uploads" })).toContainText(
    '"cut.png" is damaged or incomplete',
  );
  release();
  await expect(admin.getByRole("row")).toHaveCount(2);
  await isLoaded(row(admin, "poster").locator("img"));

  await act(admin, "poster", "Move to a folder…");
  await pick(admin, dialog(admin).getByRole("button", { name: "In the folder" }), "All assets");
  await confirm(admin, "Move");
  await expect(admin.getByRole("row")).toHaveCount(1);
  await admin.getByRole("radio", { name: "List" }).click();
  await admin.getByRole("searchbox").fill("sunset");
  await expect(admin.getByRole("row")).toHaveText([/The harbour/]);
  await admin.goBack();
  await admin.getByRole("searchbox").fill("grosse");
  await row(admin, "Größe #1 100%").click();
  const [download] = await Promise.all([
    admin.waitForEvent("download"),
    admin.getByRole("link", { name: "Download" }).click(),
  ]);
  expect([download.suggestedFilename(), await text(await download.createReadStream())]).toEqual([
    name,
    "Words",
  ]);
});

test("a replaced file, its alt text and its focal point reach every use once they are published", async ({
  admin,
  edit,
  visitor,
}) => {
  const before = (await visitor("/")).body;
  await edit("The harbour");
  await upload(admin, button(admin, "Replace the file…"), [file("quay.png", await png())]);
  await expect(admin.getByText("quay.png")).toBeVisible();
  await textbox(admin, "Alt text").fill("Red <and> blue");
  await admin.getByRole("button", { name: /^Focal point/ }).press("ArrowLeft");
  await expect(saveState(admin)).toHaveText("Saved");
  const [hero] = before.match(/<img alt="Sailing[^>]*>/);
  expect((await visitor("/")).body).toContain(hero);
  await publish(admin);
  await tab(admin, "Used by");
  await expect(admin.getByRole("list", { name: "Used by" })).toContainText("Top › Hero › Picture");

  await admin.goto("/");
  const images = admin.getByAltText("Red <and> blue");
  await expect(images).toHaveCount(2);
  await isLoaded(images.first());
  await expect(images.first()).toHaveAttribute("srcset", /\/320x240-48-50\.webp 320w/);
  await expect(images.last()).toHaveAttribute("loading", "lazy");
});

test("fields pick and upload by type, rich text takes pasted pictures, and all are published together", async ({
  admin,
  edit,
  visitor,
}) => {
  await edit("Access");
  await addComponent(admin, "Main", "Gallery");
  await button(admin, "Choose for Pictures").click();
  for (const title of ["The stage", "The orchard"]) await row(dialog(admin), title).click();
  await confirm(admin, "Add 2");
  await upload(admin, button(admin, "Upload for Downloads"), [
    file("plan.txt", "Row A"),
    file("plan.pdf", await png()),
  ]);
  await expect(admin.getByRole("list", { name: "Uploads" })).toContainText(
    "Choose among PDF files or text files",
  );
  await expect(row(admin, "plan")).toBeVisible();
  await button(admin, "Dismiss plan.pdf").click();
  await isLoaded(preview(admin).locator(".gallery img").last());

  await button(admin, "Back to the page").click();
  await row(admin, "Text").click();
  const body = textbox(admin, "Body");
  await pasteHtml(
    admin,
    body,
    `<p>Seats</p><img src="data:image/png;base64,${(await png(60, 40)).toString("base64")}"><p>Doors</p><img src="https://example.invalid/a.png">`,
  );
  await expect(toast(admin)).toContainText("A picture was only linked");
  await send(body, "paste", [file("shot.png", await png(80, 40)), file("bad.png", "Words")]);
  await expect(admin.getByRole("list", { name: "Uploads" })).toHaveText(/^"bad.png" is damaged/);
  await button(admin, "Dismiss bad.png").click();
  await expect(body.locator("img[data-asset]")).toHaveCount(2);
  await expect(preview(admin).locator(".text img")).toHaveCount(2);

  await button(admin, "Publish").click();
  await expect(dialog(admin).getByRole("listitem")).toHaveText([/Pasted picture/, /plan/, /shot/]);
  await confirm(admin, "Publish");
  await expect(toast(admin)).toContainText("Published “Access” and 3 more.");
  const paths = (await visitor("/visit/access")).body.match(/(?<= (src|href)=")\/_footlight\/files[^"]*/g);
  const types = await Promise.all(paths.map(async (path) => (await visitor(path)).headers["content-type"]));
  expect(types).toEqual([
    "image/webp",
    "image/webp",
    "image/avif",
    "image/avif",
    "text/plain; charset=utf-8",
  ]);
  await choose(admin, button(admin, "More actions"), "History");
  await expect(admin.getByRole("list", { name: "Changes" })).toContainText("[Picture: shot]");
});

test("an uploaded SVG or HTML file runs no script in the site's origin", async ({ page, desk, visitor }) => {
  const script = "<script>localStorage.ran = document.title = 'ran'</script>";
  const urlOf = async (name, content) => {
    const id = await desk.upload(name, content);
    await desk.publish(id);
    return `/_footlight/files/${id}/${(await desk.draft(id)).data.file.hash.slice(0, 20)}/${name}`;
  };
  // The browser reports the script that it blocks, so this tab is not the one that must stay free of errors.
  const tab = await page.context().newPage();
  await tab.goto(
    await urlOf("a.png", `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${script}</svg>`),
  );
  expect(await tab.evaluate(() => [document.documentElement.tagName, origin, document.title])).toEqual([
    "svg",
    "null",
    "",
  ]);
  expect((await visitor(await urlOf("b.jpg", `<html>${script}`))).headers).toMatchObject({
    "content-disposition": expect.stringMatching(/^attachment/),
    "content-security-policy": expect.stringMatching(/^sandbox;/),
  });
});
