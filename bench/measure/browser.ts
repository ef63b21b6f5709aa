import { type Browser, type BrowserContext, chromium, type Page } from "@playwright/test";
import { findChromium } from "../../scripts/chromium.js";
import { ADMINISTRATOR, type System } from "../systems/system";

const PATIENCE_MS = 90_000;

export async function launchBrowser(): Promise<{ browser: Browser; stop(): Promise<void> }> {
  const executablePath = findChromium();
  if (!executablePath)
    throw new Error("There is no Chromium. Install it, or set FOOTLIGHT_CHROMIUM to its path.");
  const browser = await chromium.launch({ executablePath });
  return { browser, stop: () => browser.close() };
}

type Cookies = Awaited<ReturnType<BrowserContext["cookies"]>>;

/** A window with an empty cache. */
export async function openWindow(
  browser: Browser,
  url: string,
  cookies: Cookies = [],
): Promise<BrowserContext> {
  const context = await browser.newContext({ baseURL: url, viewport: { width: 1440, height: 900 } });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.addCookies(cookies);
  // tsx wraps the functions that are sent to the page in calls of this.
  await context.addInitScript("globalThis.__name = (named) => named");
  return context;
}

export async function visit(page: Page, path: string, waitUntil: "commit" | "networkidle"): Promise<void> {
  const response = await page.goto(path, { waitUntil });
  if (!response?.ok()) throw new Error(`${path} has answered ${response?.status()}.`);
}

/** Signs in through the form, and gives the cookies. */
export async function signIn(browser: Browser, url: string, { screens }: System): Promise<Cookies> {
  const context = await openWindow(browser, url);
  const page = await context.newPage();
  await visit(page, screens.signIn, "networkidle");
  await page.getByRole("textbox", { name: /^Email/ }).fill(ADMINISTRATOR.email);
  await page.locator("input[type=password]").fill(ADMINISTRATOR.password);
  await page.keyboard.press("Enter");
  await page.waitForURL(({ pathname }) => pathname === "/admin");
  return context.cookies().finally(() => context.close());
}

/** Puts the cursor into a page's first rich text. Footlight shows one component's fields at a time, and Payload those of all. */
export async function enterRichText(page: Page, { name }: System): Promise<void> {
  if (name === "Footlight") await page.getByRole("row", { name: "Text", exact: true }).first().click();
  await page.locator("[contenteditable=true] p").first().click();
}
