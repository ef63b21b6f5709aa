import { expect } from "@playwright/test";
import { ADMIN } from "./process";

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const textbox = (scope, name) => scope.getByRole("textbox", { name, exact: true });
export const row = (scope, name) => scope.getByRole("row", { name, exact: true });
export const section = (page, name) => page.getByRole("region", { name, exact: true });
export const dialog = (page) => page.getByRole("dialog");
export const picker = (scope, label) => scope.getByRole("button", { name: new RegExp(`^${label}:`) });
export const preview = (page) => page.frameLocator("iframe");
export const toast = (page) => page.getByRole("status", { name: "Notifications" });
export const saveState = (page) => page.getByRole("status", { name: "Saving" });

export async function signIn(page, site, { email, password } = ADMIN) {
  await page.goto(`${site}/admin`);

  await textbox(page, "Email or login name").fill(email);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
  await expect(page.getByRole("heading", { name: "Dashboard" })).toBeVisible();
}

/** Opens an address of the admin, and waits for the request that each screen makes once it is interactive. */
export async function open(page, address) {
  await Promise.all([
    page.waitForResponse((response) => response.request().method() === "POST"),
    page.goto(address),
  ]);
}

/** Opens a screen that makes no request of its own, and waits until React has taken over its buttons. */
export async function openList(page, address) {
  await page.goto(address);
  await hydrated(page);
}

export async function hydrated(page) {
  await page.waitForFunction(() =>
    [...document.querySelectorAll("button")].every((one) => Object.keys(one).join().includes("__reactProps")),
  );
}

export const tab = (page, name) => page.getByRole("tab", { name }).click();
export const confirm = (page, label) => button(dialog(page), label).click();
export const act = (page, title, action) => choose(page, button(page, `Actions for ${title}`), action);

export async function choose(page, trigger, item) {
  await trigger.click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
  await expect(page.getByRole("menu")).toBeHidden();
}

export async function pick(page, trigger, option) {
  await trigger.click();
  // An option's name goes on with its details.
  const label = page.locator("span > span:first-child").getByText(option, { exact: true });
  await page
    .getByRole("option")
    .filter({ has: label })
    .or(page.getByRole("option", { name: option, exact: true }))
    .click();
  await expect(page.getByRole("listbox")).toBeHidden();
}

export const addComponent = (page, to, label) => pick(page, button(page, `Add a component to ${to}`), label);

export async function newPage(page, title) {
  await button(page, "New page").click();
  await textbox(page, "Title").fill(title);
  await button(page, "Create").click();
  await expect(page.getByRole("heading", { level: 1, name: title })).toBeVisible();
}

export async function publish(page) {
  await button(page, "Publish").click();
  await expect(page.locator("header").getByText("Published", { exact: true })).toBeVisible();
  await expect(button(page, "Publish")).toBeEnabled();
}

/** Pastes through the browser's real clipboard. */
export async function pasteHtml(page, target, html) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await target.click();
  // A copy event puts the HTML there as it is; the clipboard API would tidy it first.
  await page.evaluate((text) => {
    const onCopy = (event) => {
      event.clipboardData.setData("text/html", text);
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("copy", onCopy, { once: true, capture: true });
    document.execCommand("copy");
  }, html);
  await page.keyboard.press("ControlOrMeta+v");
}

/** Drags with the mouse, to a height within the target: 0 is its top and 1 its bottom. */
export async function drag(page, source, target, height) {
  await source.hover();
  await page.mouse.down();
  const { x, y, width, height: size } = await target.boundingBox();
  await page.mouse.move(x + width / 2, y + size * height, { steps: 8 });
  await page.mouse.move(x + width / 2 + 2, y + size * height);
  await page.mouse.up();
}
