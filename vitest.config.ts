import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{components,db,lib,site,test}/**/*.test.{ts,tsx}"],
    globalSetup: "test/postgres.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
