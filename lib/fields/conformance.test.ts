import { readdirSync } from "node:fs";
import { describe, test } from "vitest";
import { conformanceChecks } from "./conformance";

const folders = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((item) =>
  item.isDirectory(),
);

describe.each(folders.map(({ name }) => name))("the %s field", async (name) => {
  const { fixture } = await import(`./${name}/fixture.ts`);
  for (const [behaviour, check] of Object.entries(conformanceChecks(fixture))) test(behaviour, check);
});
