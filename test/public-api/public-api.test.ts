import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { describeCommands } from "./commands";
import { describeExports } from "./exports";
import { describeHttpApi, describeRoutes } from "./routes";
import { describeSettings } from "./settings";

const ADVICE =
  'The public API has changed. If all that worked before still works, run "npm run api-report" and commit the report';

let described;
const exported = () => (described ??= describeExports());

const REPORTS = {
  exports: () => exported().report,
  commands: describeCommands,
  settings: describeSettings,
  routes: describeRoutes,
  "http-api": describeHttpApi,
};

test.for(Object.keys(REPORTS))("the report of the %s is up to date", { timeout: 180_000 }, async (name) => {
  const file = `${import.meta.dirname}/report/${name}.txt`;
  // Outside CI, Vitest would write a missing one and pass.
  expect.soft(existsSync(file), `${file} is missing`).toBe(true);
  await expect(await REPORTS[name](), ADVICE).toMatchFileSnapshot(file);
});

test("no type that an export reaches has `any` in it", { timeout: 180_000 }, () => {
  expect(exported().withAny).toEqual([]);
});

test("every export has a doc comment", { timeout: 180_000 }, () => {
  expect(exported().undocumented).toEqual([]);
});
