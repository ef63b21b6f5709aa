import { readdirSync } from "node:fs";
import { expect, test } from "vitest";

test("no two scripts differ only in their ending, since bundlers disagree on which an import means", () => {
  const stems = ["components", "db", "lib", "site"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .flatMap((file) => /^(.*)\.[jt]sx?$/.exec(file)?.[1] ?? []);
  expect(stems.filter((stem, index) => stems.indexOf(stem) !== index)).toEqual([]);
});
