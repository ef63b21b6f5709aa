import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** By default the largest file starts first. The fault test is small, and takes longest. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number => Number(moduleId.includes("/faults/"));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  test: {
    include: ["{components,db,lib,site,test}/**/*.test.{ts,tsx}"],
    globalSetup: "test/postgres.ts",
    // Much of a test's time is spent waiting for a database or a timer.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    // Importing the source anew for each file would take a quarter of the run.
    isolate: false,
    sequence: { sequencer: SlowestFirst },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
