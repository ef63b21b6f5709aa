import { setTimeout as sleep } from "node:timers/promises";
import type { BrowserContext, Page } from "@playwright/test";
import { pageAt, type Place } from "../content/pages";
import { enterRichText, launchBrowser, openWindow, signIn, visit } from "../measure/browser";
import { atMostTimes, type Line } from "../measure/report";
import { eachOf, inTurns, median } from "../measure/turns";
import type { Rig } from "../rig/rig";
import type { System } from "../systems/system";

const ROUNDS = 3;
const TYPED = "thequickbrownfox";
/** About 80 words a minute. */
const KEY_INTERVAL_MS = 150;
/** A very slow editor gets fewer keys. */
const TYPING_MS = 5000;
const SETTLING_MS = 2000;
const MARK = "Q";

interface Sitting {
  readonly untilUsable: number;
  readonly titleKeys: readonly number[];
  readonly textKeys: readonly number[];
}

declare global {
  interface Window {
    keyTimes?: number[];
  }
}

/** The time since the navigation began, once a key typed into the title has been taken and painted. */
async function becomeUsable(page: Page, title: string): Promise<number> {
  await page.waitForFunction((value) => {
    const input = [...document.querySelectorAll("input")].find((one) => one.value === value);
    // React marks an element when it takes it over. A key that came earlier would be lost.
    if (!input || input.disabled || !Object.keys(input).some((key) => key.startsWith("__reactProps")))
      return false;
    input.focus();
    input.setSelectionRange(value.length, value.length);
    return document.activeElement === input;
  }, title);
  await page.keyboard.press(MARK);
  const time = await page.evaluate(
    () =>
      new Promise<number>((resolve) =>
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))),
      ),
  );
  // Each editor waits a while of its own choosing before it shows this, so it is a check and no part of the time.
  await page.waitForFunction(
    (text) => [...document.querySelectorAll("h1")].some((one) => one.textContent?.includes(text)),
    title + MARK,
  );
  return time;
}

/** Times each key from when the browser took it, so with its wait for a busy page, to the end of the next frame. */
function watchKeys(): void {
  const onKey = ({ timeStamp }: KeyboardEvent): void => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => window.keyTimes?.push(performance.now() - timeStamp);
    requestAnimationFrame(() => port2.postMessage(null));
  };
  addEventListener("keydown", onKey, { capture: true });
}

/** A key waits for the one before it to be taken, so a slow page is not charged for a queue of them. */
async function typeKeys(page: Page): Promise<number[]> {
  await sleep(SETTLING_MS);
  await page.evaluate(() => void (window.keyTimes = []));
  const end = performance.now() + TYPING_MS;
  let count = 0;
  while (count < TYPED.length && performance.now() < end)
    await Promise.all([page.keyboard.press(TYPED.charAt(count++)), sleep(KEY_INTERVAL_MS)]);
  await page.waitForFunction(
    (typed) => {
      const field = document.activeElement;
      const text = field instanceof HTMLInputElement ? field.value : field?.textContent;
      return window.keyTimes?.length === typed.length && text?.includes(typed);
    },
    TYPED.slice(0, count),
  );
  return page.evaluate(() => window.keyTimes ?? []);
}

async function sit(context: BrowserContext, system: System, place: Place): Promise<Sitting> {
  const page = await context.newPage();
  const failures: string[] = [];
  page.on(
    "response",
    (reply) =>
      reply.status() >= 400 &&
      !reply.url().endsWith("/favicon.ico") &&
      failures.push(`${reply.url()} has answered ${reply.status()}.`),
  );
  await visit(page, system.screens.editor(place), "commit");
  const untilUsable = await becomeUsable(page, place.title);
  await page.evaluate(watchKeys);
  const titleKeys = await typeKeys(page);
  await enterRichText(page, system);
  const textKeys = await typeKeys(page);
  // An autosave must land before the page is put back.
  await sleep(SETTLING_MS);
  await page.close();
  if (failures.length > 0) throw new Error(failures.join("\n"));
  const times = [untilUsable, median(titleKeys), median(textKeys)].map((time) => time.toFixed(0));
  console.log(`${system.name}: usable, a key in the title, a key in rich text: ${times.join(", ")} ms`);
  return { untilUsable, titleKeys, textKeys };
}

/** The browser's cache is warm, as a returning author's is. */
export async function measureEditor({ content: { tree }, systems, keep }: Rig): Promise<Line[]> {
  const { browser } = await keep(launchBrowser());
  const sides = await eachOf(systems, async (system) => {
    const server = await keep(system.start());
    const context = await openWindow(browser, server.url, await signIn(browser, server.url, system));
    // Footlight would offer what was left unsaved.
    await context.addInitScript("localStorage.clear()");
    const api = await system.connect(server);
    return { system, context, putBack: () => api.saveDraft(tree.long, pageAt(tree.long).lead) };
  });
  await eachOf(sides, ({ putBack }) => putBack());
  const sittings = await inTurns(sides, ROUNDS, ({ system, context, putBack }) =>
    sit(context, system, tree.long).finally(putBack),
  );
  const blank = await (await openWindow(browser, "http://127.0.0.1")).newPage();
  await blank.goto("data:text/html,<input>");
  await blank.focus("input");
  await blank.evaluate(watchKeys);
  const floor = median(await typeKeys(blank));
  const line = (
    work: string,
    share: number,
    read: (sitting: Sitting) => number | readonly number[],
  ): Line => ({
    work: `editor with 200 components: ${work}`,
    unit: "ms",
    figures: sittings.map((rounds) => median(rounds.flatMap(read))),
    target: atMostTimes(share),
  });
  return [
    line("until usable", 0.25, ({ untilUsable }) => untilUsable),
    line("a key in the title", 0.1, ({ titleKeys }) => titleKeys),
    line("a key in rich text", 0.1, ({ textKeys }) => textKeys),
    {
      work: "a key on a page with one input and no script",
      unit: "ms",
      figures: [undefined, floor],
      beside: "Chromium",
    },
  ];
}
