import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";
import { importDirection } from "./test/layout/import-direction.js";

export default defineConfig(
  globalIgnores([".next", "bench/.project", ".footlight", "test-results", "next-env.d.ts"]),
  next,
  typescript.configs.recommended,
  {
    files: ["**/*.{js,mjs,ts,tsx}"],
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      // Visitors' pages use plain links and images, so that they work without JavaScript.
      "@next/next/no-html-link-for-pages": "off",
      "@next/next/no-img-element": "off",
      // Footlight's <Image> takes its alt text from the asset.
      "jsx-a11y/alt-text": ["error", { elements: ["img"] }],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["**/*.test.*", "e2e/**", "test/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["{app,bin,components,db,lib,site}/**/*.{js,cjs,mjs,ts,tsx}"],
    ignores: ["**/*.test.*", "**/*.test-d.ts"],
    plugins: { footlight: { rules: { "import-direction": importDirection } } },
    rules: { "footlight/import-direction": "error" },
  },
);
