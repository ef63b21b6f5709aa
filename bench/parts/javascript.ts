import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import type { BrowserContext, Page, Response } from "@playwright/test";
import { questionsFor } from "../content/employees";
import { enterRichText, launchBrowser, openWindow, signIn, visit } from "../measure/browser";
import { atMost, type Line } from "../measure/report";
import { eachOf } from "../measure/turns";
import type { Rig } from "../rig/rig";

const SCREENS = [
  ["a content page", 0],
  ["the admin's sign-in", 200],
  ["the admin's list", 350],
  ["the admin's editor", 500],
  ["the admin's editor, in rich text", 500],
] as const;

/** A busy page can ask for a script after the network has seemed idle. */
const QUIET_MS = 1500;

/** The script files that a screen and its frames load, each counted once, gzipped, in kB. */
async function scriptsOf(
  context: BrowserContext,
  path: string,
  act: (page: Page) => Promise<void>,
): Promise<number> {
  const page = await context.newPage();
  const scripts = new Map<string, Response>();
  page.on("response", (response) => {
    if (
      /javascript/.test(response.headers()["content-type"] ?? "") ||
      response.request().resourceType() === "script"
    )
      scripts.set(response.url(), response);
  });
  await visit(page, path, "networkidle");
  await act(page);
  for (let known = -1; known < scripts.size; await sleep(QUIET_MS)) known = scripts.size;
  const sizes = await eachOf([...scripts.values()], async (response) => {
    if (!response.ok()) throw new Error(`${response.url()} has answered ${response.status()}.`);
    return gzipSync(await response.body()).length;
  });
  await context.close();
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

const see =
  (text: string) =>
  (page: Page): Promise<void> =>
    page.getByText(text).first().waitFor({ state: "attached" });

export async function measureJavaScript({ content, systems, keep }: Rig): Promise<Line[]> {
  const { deepest } = content.tree;
  const lastName = questionsFor(content.employees)["first page"][0]?.lastNames[0] as string;
  const { browser } = await keep(launchBrowser());
  const sizes = await eachOf(systems, async (system) => {
    const { url } = await keep(system.start());
    const { screens } = system;
    const cookies = await signIn(browser, url, system);
    return [
      await scriptsOf(await openWindow(browser, url), deepest.path, see(deepest.title)),
      await scriptsOf(await openWindow(browser, url), screens.signIn, see("Password")),
      await scriptsOf(await openWindow(browser, url, cookies), screens.list, see(lastName)),
      await scriptsOf(await openWindow(browser, url, cookies), screens.editor(deepest), see(deepest.title)),
      await scriptsOf(await openWindow(browser, url, cookies), screens.editor(deepest), (page) =>
        enterRichText(page, system),
      ),
    ];
  });
  return SCREENS.map(([name, limit], index) => ({
    work: `JavaScript for ${name}`,
    unit: "kB",
    figures: sizes.map((ofSystem) => ofSystem[index]),
    target: atMost(limit),
  }));
}
