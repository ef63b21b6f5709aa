import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "e2e",
  forbidOnly: true,
  workers: 2,
  // The longest file starts first, so that no worker is left to run it alone at the end.
  projects: [
    { name: "installed", testMatch: "project.spec.ts" },
    { name: "example", testIgnore: "project.spec.ts" },
  ],
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    viewport: { width: 1360, height: 900 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
});
