import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/chromium.js";

const SERVERS = ["stages.spec.ts", "lifecycle.spec.ts", "operations.spec.ts"];

export default defineConfig({
  testDir: "e2e",
  forbidOnly: true,
  workers: 2,
  // The longest files start first, so that no worker is left to run one alone at the end.
  projects: [
    { name: "installed", testMatch: "project.spec.ts" },
    { name: "servers", testMatch: SERVERS },
    { name: "example", testIgnore: ["project.spec.ts", ...SERVERS] },
  ],
  // These limits only end what is stuck. They leave room for a machine that is busy with other work.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1360, height: 900 },
    actionTimeout: 30_000,
    // Painting animations without a GPU takes time, and a click waits for them to end.
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
});
