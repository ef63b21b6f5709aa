import { defineConfig } from "drizzle-kit";

// `npm run site-migration` reads this. Footlight applies what it writes, at start-up.
export default defineConfig({
  dialect: "postgresql",
  schema: "./site/**/tables.ts",
  out: "./site/migrations",
});
