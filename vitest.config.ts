import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{components,db,lib,site,test}/**/*.test.{ts,tsx}"],
    globalSetup: "test/postgres.ts",
    // By default one core is left idle, which on two is half the machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    // Importing the source anew for each file would take a quarter of the run.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
