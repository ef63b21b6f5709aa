import { button, choose, confirm, dialog, pick, preview, publish, saveState, textbox } from "./support/admin";
import { expect, test } from "./support/test";

const overlay = (page) => page.getByRole("group", { name: "Components on the page" });
const outline = (page, name) => overlay(page).getByRole("button", { name: new RegExp(`^${name}`) });
const cards = (page) => preview(page).locator(".card h2");

async function dragTo(page, source, target, across) {
  await source.hover();
  await overlay(page).getByTitle("Drag to move").last().hover();
  await page.mouse.down();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.move(x + width * across, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

test("a click opens a form, text is typed in place, and the page changes without a reload", async ({
  admin,
  edit,
  visitor,
}) => {
  await edit("Saltmarsh Playhouse");
  const page = preview(admin);
  await expect(outline(admin, "Hero")).toBeAttached();
  await page.locator(".callout").hover();
  await expect(outline(admin, "Callout")).toHaveAttribute("data-active");
  await page.locator(".callout h2").click();
  await admin.keyboard.press("End");
  await admin.keyboard.type(" <b>& more");
  await expect(textbox(admin, "Heading")).toHaveValue("Pay what you can, every Tuesday <b>& more");
  await expect(saveState(admin)).toHaveText("Saved");
  await admin.keyboard.type("!\n");

  const state = () => page.locator("html").evaluate(() => [scrollY, performance.timeOrigin]);
  const before = await state();
  await textbox(admin, "Button text").fill("Come along");
  await expect(page.locator(".callout")).toContainText(/Tuesday <b>& more!.*Come along/);
  await expect(textbox(admin, "Button text")).toBeFocused();
  expect([before[0] > 0, await state()]).toEqual([true, before]);

  for (const [device, width] of Object.entries({ Phone: 390, Tablet: 820, Desktop: 1200 })) {
    await admin.getByRole("radio", { name: device }).click();
    await expect.poll(() => page.locator("html").evaluate(() => innerWidth)).toBe(width);
  }
  await publish(admin);
  const { body } = await visitor("/");
  expect(body).toContain("Tuesday &lt;b&gt;&amp; more!</h2>");
  // Only a page with a client component has scripts.
  const hydrated = (await visitor("/whats-on/windfall")).body;
  const scripts = await Promise.all(
    [...new Set(hydrated.match(/\/_next\/static\/[^"\\]+\.js/g))].map(
      async (path) => (await visitor(path)).body,
    ),
  );
  expect([
    scripts.length > 0,
    [body, hydrated, ...scripts].filter((code) => /data-footlight|footlightData|canvas-ready/.test(code)),
  ]).toEqual([true, []]);
});

test("components are inserted between others, and dragged only where they are allowed", async ({
  admin,
  edit,
}) => {
  await edit("Saltmarsh Playhouse");
  const card = (index) => preview(admin).locator(".card").nth(index);
  await expect(outline(admin, "Hero")).toBeAttached();
  await dragTo(admin, card(0), card(2), 0.95);
  await expect(cards(admin)).toHaveText(["Windfall", "The backstage tour", "The Keeper’s Daughter"]);
  await dragTo(admin, card(0), preview(admin).locator(".hero"), 0.5);

  await card(0).hover();
  await pick(admin, button(admin, "Add after Card"), "Card");
  await expect(textbox(admin, "Heading")).toBeFocused();
  await admin.keyboard.type("Panto");
  await expect(cards(admin)).toHaveText(["Windfall", "Panto", "The backstage tour", "The Keeper’s Daughter"]);
});

test("the page is edited by keyboard alone", async ({ admin, edit }) => {
  await edit("What’s on");
  const press = async (...keys) => {
    for (const key of keys) await admin.keyboard.press(key);
  };
  await expect(outline(admin, "Card: Windfall")).toBeAttached();
  await admin.getByRole("radio", { name: "Desktop" }).focus();
  await press("Tab", "ArrowDown", "Alt+ArrowUp");
  await expect(cards(admin)).toHaveText(["Windfall", "The Keeper’s Daughter"]);
  await expect(overlay(admin).locator(":scope > div > button").first()).toBeFocused();

  await press("Tab", "Enter");
  await admin.keyboard.type("All May");
  await press("Tab");
  await admin.keyboard.type("Cider");
  await press("Escape");
  await expect(outline(admin, "Card: Cider")).toBeFocused();
  await press("Enter");
  await expect(textbox(admin, "Line above the heading")).toHaveValue("All May");
  await expect(button(admin, "Back to the page")).toBeFocused();
});

test("a post's own section and texts are edited on its page, and its template's are not", async ({
  admin,
  edit,
}) => {
  await edit("How to light a fog");
  await pick(admin, button(admin, "Add to Below the text"), "Callout");
  await textbox(admin, "Heading").fill("Bring a coat");
  await expect(preview(admin).locator(".callout h2")).toHaveText(["Bring a coat", "See it for yourself"]);
  await preview(admin).getByText("See it for yourself").click();
  await expect(overlay(admin).getByText("Part of the template")).toBeVisible();
  await preview(admin).locator("h1").click();
  await admin.keyboard.press("End");
  await admin.keyboard.type(" bank");
  await expect(textbox(admin, "Title")).toHaveValue("How to light a fog bank");
});

test("a shared link shows the draft to a stranger until it is revoked", async ({ admin, edit, visitor }) => {
  await edit("Access");
  await textbox(admin, "Lead").fill("Still a secret.");
  await choose(admin, button(admin, "More actions"), "Share a link to the draft…");
  await confirm(admin, "Make a link");
  const { pathname } = new URL(await textbox(dialog(admin), "Link 1").inputValue());
  const { status, body, headers } = await visitor(pathname);
  expect([
    status,
    body.includes("Still a secret."),
    body.includes("data-footlight"),
    headers["referrer-policy"],
  ]).toEqual([200, true, false, "no-referrer"]);
  expect(headers["cache-control"]).toContain("no-store");
  await button(admin, "Revoke link 1").click();
  await expect(textbox(admin, "Link 1")).toBeHidden();
  expect(await visitor(pathname)).toMatchObject({
    status: 404,
    body: expect.not.stringContaining("Still a secret."),
  });
});
