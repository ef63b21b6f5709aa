import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These keep both cores busy by themselves, so they run one at a time, after the others. */
const HEAVY = ["test/{faults,model-based}/**/*.test.ts", "lib/cache/never-stale.test.ts"];

const shared = {
  // Importing the source anew for each file would take a quarter of the run.
  isolate: false,
  // These limits only end what is stuck. They leave room for a machine that is busy with other work.
  testTimeout: 180_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 30_000 } },
};

export default defineConfig({
  test: {
    globalSetup: "test/postgres.ts",
    projects: [
      {
        test: {
          ...shared,
          name: "main",
          include: ["{components,db,lib,site,test}/**/*.test.{ts,tsx}"],
          exclude: HEAVY,
          // Much of a test's time is spent waiting for a database or a timer.
          maxWorkers: Math.min(availableParallelism() + 1, 8),
          sequence: { groupOrder: 1 },
        },
      },
      { test: { ...shared, name: "heavy", include: HEAVY, maxWorkers: 1, sequence: { groupOrder: 2 } } },
    ],
  },
});
