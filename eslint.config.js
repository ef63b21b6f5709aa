import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const refuseImports = (files, regex, message, ignores = []) => ({
  files,
  ignores: ["**/*.test.*", ...ignores],
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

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
  refuseImports(["db/**"], "^#(lib|components)/", "db imports nothing above it."),
  refuseImports(["lib/**"], "^#components/(?!ui/)", "lib may use components/ui alone, in field editors."),
  refuseImports(["site/**", "app/**"], "^#", "Import the public entry points, as a user's project does."),
);
