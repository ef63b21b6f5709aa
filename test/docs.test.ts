import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { article, modelWith } from "./model";

// Inside the checkout, so that "footlight" resolves as it does in a project.
const FOLDER = resolve(".examples");
const textOf = (page) => readFileSync(join("docs", page), "utf8");
const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));

// The examples of a page are one module, if the first begins with its imports. The tutorial's are several files.
const modules = pages.flatMap((page) => {
  const code = Array.from(textOf(page).matchAll(/^```ts\n(.*?)^```/gms), ([, block]) => block).join("\n");
  return page !== "tutorial.md" && code.startsWith("import")
    ? { page, code, file: join(FOLDER, `${page}.ts`) }
    : [];
});

mkdirSync(FOLDER, { recursive: true });
for (const { file, code } of modules) writeFileSync(file, code);
writeFileSync(join(FOLDER, "view.ts"), "export default () => null;");
afterAll(() => rmSync(FOLDER, { recursive: true }));

test("the examples compile", { timeout: 180_000 }, () => {
  const { options } = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync("tsconfig.json", "utf8")),
    ts.sys,
    ".",
  );
  const program = ts.createProgram(
    modules.map(({ file }) => file),
    { ...options, incremental: false },
  );
  const errors = modules.flatMap(({ file }) =>
    ts.getPreEmitDiagnostics(program, program.getSourceFile(file)),
  );
  expect(modules.map(({ page }) => page)).toContain("fields.md");
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe("");
});

test.for(modules)("the declarations in $page pass the checks at start-up", async ({ file }) => {
  const declared = Object.values(await import(file));
  const ofKind = (kind) => declared.filter((one) => one.kind === kind);
  const declarations = {
    entities: ofKind("entity"),
    layouts: [article, ...ofKind("layout")],
    apps: declared.filter(({ views }) => views),
  };
  expect(() => modelWith(declarations, { locales: ["en"] })).not.toThrow();
});

test.for(pages)("every link in %s leads to a page", (page) => {
  const targets = Array.from(textOf(page).matchAll(/\]\(([\w-]+\.md)/g), ([, target]) => target);
  expect(targets.filter((target) => !pages.includes(target))).toEqual([]);
});

test("every test file that security.md names exists", () => {
  const named = Array.from(
    textOf("security.md").matchAll(/`([\w/.-]+\.(?:test|spec)\.tsx?)`/g),
    ([, path]) => path,
  );
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((path) => !existsSync(path))).toEqual([]);
});
