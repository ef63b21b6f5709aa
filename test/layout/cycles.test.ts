import { readdirSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** An entry's links need addresses, and a site's own route makes those from entries. `isRouting` ends the recursion. */
const RECURSION = ["lib/pages/targets.ts", "lib/pages/templates.ts", "lib/queries/entry.ts"];

/** By file, those that must be loaded before it. Imports of types and dynamic imports are not among them. */
async function readImports(folders: string[]): Promise<Map<string, string[]>> {
  const files = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `./${folder}/${name}`))
    .filter((file) => /\.tsx?$/.test(file) && !/\.(test|test-d|d)\.tsx?$/.test(file));
  const { metafile } = await build({
    stdin: { contents: files.map((file) => `import ${JSON.stringify(file)};`).join(""), resolveDir: "." },
    ...{ bundle: true, packages: "external", format: "esm", write: false, metafile: true, logLevel: "error" },
    external: ["*.css"],
  });
  return new Map(
    Object.entries(metafile.inputs).map(([file, { imports }]) => [
      file,
      imports
        .filter(({ kind, external }) => kind === "import-statement" && !external)
        .map(({ path }) => path),
    ]),
  );
}

/** Each cycle that a walk through the graph closes, starting from the first of its files by name. */
function cyclesIn(imports: Map<string, string[]>): string[][] {
  const [cycles, seen] = [[], new Set()];
  const walk = (file, way) => {
    if (way.includes(file)) {
      const cycle = way.slice(way.indexOf(file));
      const first = cycle.indexOf(cycle.toSorted()[0]);
      cycles.push([...cycle.slice(first), ...cycle.slice(0, first)]);
    } else if (!seen.has(file)) {
      seen.add(file);
      for (const next of new Set(imports.get(file))) walk(next, [...way, file]);
    }
  };
  for (const file of imports.keys()) walk(file, []);
  return cycles;
}

test("no files import each other in a circle, but for one recursion", async () => {
  expect(cyclesIn(await readImports(["components", "db", "lib", "site"]))).toEqual([RECURSION]);
});
