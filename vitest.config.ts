import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{components,db,lib,site,test}/**/*.test.{ts,tsx}"],
    globalSetup: "test/postgres.ts",
    // Much of a test's time is spent waiting for a database or a timer.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    // Importing the source anew for each file would take a quarter of the run.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
