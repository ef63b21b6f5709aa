import { dialog, hydrated, preview, row, saveState, textbox, toast } from "./support/admin";
import { ADMIN } from "./support/process";
import { expect, test } from "./support/test";

/** What is wrong with the way that the focus shows, if anything. A text box may draw its ring on its frame. */
function faultOfFocus() {
  const own = document.activeElement;
  const focused = document.getElementById(own.getAttribute("aria-activedescendant")) ?? own;
  const hasRing = (element) => {
    const { outlineStyle, boxShadow } = getComputedStyle(element);
    return outlineStyle !== "none" || /2px inset/.test(boxShadow);
  };
  const { x, y, width, height } = focused.getBoundingClientRect();
  const name = focused.outerHTML.slice(0, 200);
  if (focused === document.body) return "Nothing has the focus.";
  if (!focused.checkVisibility({ opacityProperty: true }) || width * height === 0) return `Hidden: ${name}`;
  if (x + width < 0 || y + height < 0 || x > innerWidth || y > innerHeight) return `Out of sight: ${name}`;
  const frames = focused.isContentEditable ? [focused.closest("[aria-busy]")] : [];
  return [focused, ...frames].some(hasRing) ? "" : `No ring: ${name}`;
}

test("the main job is done by keyboard alone, and the focus always shows", async ({ page, visitor }) => {
  const { keyboard } = page;
  const expectShown = () => expect.poll(() => page.evaluate(faultOfFocus)).toBe("");
  const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);

  /** Presses a key until the target has the focus. */
  async function reach(target, key = "Tab") {
    for (let presses = 0; !(await hasFocus(target)); presses++) {
      expect(presses, `presses of ${key} to reach ${target}`).toBeLessThan(25);
      await keyboard.press(key);
      await expectShown();
    }
  }
  async function activate(role, name, key?) {
    await reach(page.getByRole(role, { name, exact: true }), key);
    await keyboard.press("Enter");
  }
  /** Types where the admin has put the focus by itself. */
  async function typeInto(target, text) {
    await expect(target).toBeFocused();
    await expectShown();
    await keyboard.type(text);
  }
  async function pickBySearch(list, text) {
    await typeInto(textbox(page, list), text);
    await expect(page.getByRole("option").first()).toHaveText(new RegExp(`^${text}`));
    await expect(page.getByRole("option").first()).toHaveAttribute("data-focused");
    await keyboard.press("Enter");
  }
  async function arriveAt(title) {
    await expect(page.getByRole("heading", { level: 1, name: title })).toBeVisible();
    await hydrated(page);
  }
  async function skipMenu() {
    await activate("button", "Skip the menu");
    await expect(page.getByRole("main")).toBeFocused();
  }
  async function chooseInRow(item) {
    await activate("button", "Actions for Rehearsals", "ArrowRight");
    await expect(page.getByRole("menuitem").first()).toBeFocused();
    await activate("menuitem", item, "ArrowDown");
  }

  await test.step("sign in", async () => {
    await page.goto("/admin");
    await reach(textbox(page, "Email or login name"));
    await keyboard.type(ADMIN.email);
    await reach(page.getByLabel("Password"));
    await keyboard.type(`${ADMIN.password}\n`);
    await arriveAt("Dashboard");
  });

  await test.step("make a page", async () => {
    await activate("link", "Pages");
    await arriveAt("Pages");
    await skipMenu();
    await activate("button", "New page");
    await typeInto(textbox(dialog(page), "Title"), "Rehearsals\n");
    await arriveAt("Rehearsals");
  });

  await test.step("add a component, type and publish", async () => {
    await skipMenu();
    await activate("button", "Add a component to Main");
    await pickBySearch("Components", "Text");
    await typeInto(textbox(page, "Body"), "Act two is at ten.");
    await expect(preview(page).getByText("Act two is at ten.")).toBeVisible();
    await expect(saveState(page)).toHaveText("Saved");
    await activate("button", "Publish", "Shift+Tab");
    await expect(toast(page)).toContainText("Published");
    await expectShown();
    expect((await visitor("/rehearsals")).body).toContain("Act two is at ten.");
  });

  await test.step("move it, and publish the move", async () => {
    await reach(page.getByRole("navigation", { name: "Breadcrumbs" }).getByRole("link").first(), "Shift+Tab");
    await keyboard.press("Enter");
    await arriveAt("Pages");
    await skipMenu();
    await reach(row(page, "Saltmarsh Playhouse"));
    await reach(row(page, "Rehearsals"), "ArrowDown");
    await chooseInRow("Move to…");
    await activate("button", "Under: Choose a page…");
    await pickBySearch("Pages", "Visit");
    await activate("button", "Move");
    await expect(row(page, "Rehearsals")).toHaveAttribute("aria-level", "3");
    await expectShown();
    await reach(row(page, "Rehearsals"), "ArrowLeft");
    await chooseInRow("Publish");
    await expect(row(page, "Rehearsals")).toContainText("Published");
    await expectShown();
  });

  expect((await visitor("/visit/rehearsals")).body).toContain("Act two is at ten.");
  expect((await visitor("/rehearsals")).headers.location).toBe("/visit/rehearsals");
});
