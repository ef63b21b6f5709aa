import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { hydrated } from "./admin";

/** `FULL_SWEEP=1` adds the rarer states, and checks each theme at each width. */
export const IS_FULL = Boolean(process.env.FULL_SWEEP);
/** `SCREENSHOTS=folder` keeps a picture of each state in each look. */
const { SCREENSHOTS } = process.env;

// AxeBuilder would send the unminified source into every frame, twice for each check.
const AXE = readFileSync(
  createRequire(import.meta.resolve("@axe-core/playwright")).resolve("axe-core/axe.min.js"),
  "utf8",
);

const EVERY_RULE = {
  runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
  // The one rule of wcag21a is experimental, so its tag alone does not switch it on.
  rules: { "label-content-name-mismatch": { enabled: true } },
};

/** Those whose result can change with the theme and the width, which also hides some labels. */
const VISUAL_RULES = {
  runOnly: [
    "color-contrast",
    "link-in-text-block",
    "target-size",
    "scrollable-region-focusable",
    "button-name",
    "link-name",
  ],
};

const [WIDE, NARROW] = [1360, 390];

async function findFaults(options) {
  const { violations } = await window.axe.run(
    { exclude: ["iframe"] },
    { ...options, iframes: false, preload: false, resultTypes: ["violations"], selectors: false },
  );
  const faults = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message ?? ""}`),
  );
  if (document.documentElement.scrollWidth > innerWidth) faults.push("It is wider than the window.");
  return faults;
}

/** Checks what a page shows with axe, in both themes and at both widths, and that all its requests succeed. */
export function inspectorOf(page) {
  const pending = new Set();
  let widths = [WIDE, NARROW];
  let themes = ["light", "dark"];
  page.on("request", (request) => pending.add(request));
  page.on("requestfinished", (request) => pending.delete(request));
  page.on("requestfailed", (request) => pending.delete(request));
  page.on("response", (response) => {
    const isOwnDocument = response.request().isNavigationRequest() && !response.frame().parentFrame();
    if (response.status() >= 400 && !isOwnDocument)
      expect.soft(response.status(), response.url()).toBeLessThan(400);
  });

  /** Playwright's "networkidle" takes half a second, and happens only once for each document. */
  async function settle() {
    const isDrawn = () =>
      page.evaluate(async () => {
        for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
        return !document.querySelector("[aria-busy=true], [class*=skeleton]");
      });
    await expect
      .poll(async () => pending.size === 0 && (await isDrawn()) && pending.size === 0, { intervals: [30] })
      .toBe(true);
  }

  async function check(name) {
    await settle();
    if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
    // Each state begins at the width that the last one ended in, and so the themes change sides.
    const looks = IS_FULL
      ? widths.flatMap((width) => themes.map((theme) => [width, theme]))
      : widths.map((width, index) => [width, themes[index]]);
    widths = widths.toReversed();
    for (const [width, colorScheme] of looks) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 844 });
      await settle();
      const isMain = width === WIDE && !(IS_FULL && colorScheme === "dark");
      const faults = await page.evaluate(findFaults, isMain ? EVERY_RULE : VISUAL_RULES);
      expect.soft(faults, `${name}, ${colorScheme}, at ${width} px`).toEqual([]);
      if (!SCREENSHOTS) continue;
      const file = `${name.replace(/\W+/g, "-")}.${width}.${colorScheme}.png`;
      await page.screenshot({ path: join(SCREENSHOTS, file.replace(/^-/, "")), fullPage: true });
    }
  }

  return {
    check,

    /** Opens an address and checks it, unless it is only the way to a state. */
    async visit(address, { name = address, status = 200, isChecked = true } = {}) {
      pending.clear();
      expect((await page.goto(address)).status(), address).toBe(status);
      if (new URL(page.url()).pathname.startsWith("/admin") && (await page.locator("nav").count()) > 0)
        await hydrated(page);
      await (isChecked ? check(name) : settle());
    },

    /** Goes to the wide layout, in which every control is at hand. */
    async widen() {
      widths = [WIDE, NARROW];
      themes = themes.toReversed();
      await page.setViewportSize({ width: WIDE, height: 844 });
    },
  };
}
