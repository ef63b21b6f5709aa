import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

// The headless shell runs the tests in two thirds of the time.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];

const runs = (file) => existsSync(file) && spawnSync(file, ["--version"]).status === 0;

/** The browser in FOOTLIGHT_CHROMIUM, else one on the PATH, else Playwright's own. */
export function findChromium() {
  const { FOOTLIGHT_CHROMIUM: chosen, PATH = "" } = process.env;
  if (chosen && !runs(chosen)) throw new Error(`FOOTLIGHT_CHROMIUM is ${chosen}, which does not run.`);
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return chosen || [...onPath, chromium.executablePath()].find(runs);
}

/** Finds a browser or installs one: Playwright's if it can be downloaded, else the system's package. */
export function ensureChromium() {
  const asRoot = process.getuid?.() === 0 ? "" : "sudo -n";
  const apt = `${asRoot} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq`;
  const installers = [
    "playwright install chromium --no-shell",
    `${asRoot} apt-get update -qq && (${apt} chromium-headless-shell || ${apt} chromium)`,
    `${asRoot} dnf install -y chromium`,
  ];
  for (const installer of installers) {
    if (findChromium()) break;
    console.log(`\n> ${installer.trim()}`);
    spawnSync(installer, { shell: true, stdio: "inherit", timeout: 5 * 60_000 });
  }
  const found = findChromium();
  if (!found)
    throw new Error("Chromium could not be installed. Install it, or set FOOTLIGHT_CHROMIUM to its path.");
  return found;
}
