import { RuleTester } from "eslint";
import { parser } from "typescript-eslint";
import { test } from "vitest";
import { importDirection } from "./import-direction.js";

const ALLOWED = [
  ["app/admin/layout.tsx", 'export { default } from "footlight/routes/admin-layout"'],
  ["site/seed/shows.ts", 'import "../components/card"; import "footlight"; import "next/link"'],
  ["components/routes/api.tsx", 'import "#lib/index"; import "../../db/pool"; import "../site/image"'],
  ["lib/model/mistakes/index.ts", 'import "../site"; import "#db/pool"; import("#lib/cli/init")'],
  ["lib/fields/text/editor.tsx", 'import "#components/ui/button"'],
  ["lib/fields/rich-text/editor/paste.ts", 'import "../../../../components/ui/toast"'],
  ["bin/footlight.js", 'import("../lib/cli/main.ts")'],
];

const REFUSED = [
  ["db/pool.ts", 'import "#lib/index"', "upward"],
  ["db/schema/users.ts", 'import type { Model } from "../../lib/model/model"', "upward"],
  ["db/pool.ts", 'type Model = import("#lib/model/model").Model', "upward"],
  ["db/pool.ts", 'import "#components/ui/button"', "upward"],
  ["lib/cli/main.ts", 'import("../../components/admin/lazy")', "upward"],
  ["lib/cli/main.ts", "import(`#components/admin/${name}`)", "upward"],
  ["lib/fields/text/editor.tsx", 'import "#components/ui/../admin/lazy"', "upward"],
  ["lib/fields/text/index.ts", 'export { Button } from "#components/ui/button"', "notEditor"],
  ["lib/fields/editor-contract.ts", 'import "../../components/ui/button"', "notEditor"],
  ["lib/cli/init.ts", 'import "../../site"', "outside"],
  ["lib/cli/init.ts", 'export * from "../../test/desk"', "outside"],
  ["lib/server/english-only.cjs", 'require("../../e2e/support/test")', "outside"],
  ["components/routes/api.tsx", 'import("../../bench/server")', "outside"],
  ["components/routes/api.tsx", 'import "../../app/admin/layout"', "outside"],
  ["lib/cli/init.ts", 'import "footlight/react"', "entryPoint"],
  ["site/index.ts", 'import "#lib/index"', "private"],
  ["site/index.ts", 'import("../lib/content/heads")', "private"],
  ["site/index.ts", 'import "../test/desk"', "private"],
  ["app/admin/layout.tsx", 'import "../../components/routes/admin-layout"', "private"],
];

test("the lint rule refuses each import that runs the wrong way, however it is written", () => {
  new RuleTester({ languageOptions: { parser } }).run("import-direction", importDirection, {
    valid: ALLOWED.map(([filename, code]) => ({ filename, code })),
    invalid: REFUSED.map(([filename, code, messageId]) => ({ filename, code, errors: [{ messageId }] })),
  });
});
