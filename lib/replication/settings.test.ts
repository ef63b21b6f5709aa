import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "#lib/server/settings";
import { topologyOf } from "./settings";

const secret = "hunter2".repeat(5);
const a = { key: "a", url: "https://a.test/", secret };
const stage = { key: "www", order: 2, label: "Public", instances: [a] };
const withStages = (...stages) => ({ FOOTLIGHT_STAGES: JSON.stringify(stages) });

test("stages are put in their order, and the last is stored as live whatever its key", () => {
  const { sending } = readSettings({}, withStages(stage, { key: "qa-1.eu", order: 1 }));
  expect(topologyOf(sending).stages).toEqual([
    { key: "qa-1.eu", name: "qa-1.eu", label: "qa-1.eu", instances: [] },
    {
      key: "www",
      name: "live",
      label: "Public",
      instances: [{ id: "www/a", key: "a", url: "https://a.test" }],
    },
  ]);
  expect(sending).toMatchObject({ isPaused: false, usesProxy: false, concurrency: 10, keptDays: 30 });
  expect(readSettings({}, withStages({ key: "a".repeat(253), order: 1 })).sending.stages).toHaveLength(1);
});

test.each(["utf8", "utf16le"])("they can be in a file, also one in %s with a byte order mark", (encoding) => {
  const folder = mkdtempSync(join(tmpdir(), "footlight-stages-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "stages.json"), `\ufeff${JSON.stringify([stage])}\r\n`, encoding);
  expect(readSettings({}, { FOOTLIGHT_STAGES: join(folder, "stages.json") }).sending.stages).toMatchObject([
    { key: "www" },
  ]);
});

test.each([
  ...["WWW", "-a", "a.", "a_b", "", "a".repeat(254)].map((key) => [
    withStages({ ...stage, key }),
    `The key of the stage "${key}" must have 1 to 253 lower-case`,
  ]),
  ...[0, -1, 1.5, "1", undefined].map((order) => [
    withStages({ ...stage, order }),
    'The order of the stage "www" must be a whole number above 0.',
  ]),
  [withStages(stage, { key: "b", order: 2 }), "Two stages have the order 2."],
  [withStages(stage, { key: "www", order: 1 }), 'Two stages have the key "www".'],
  [withStages(stage, { ...stage, key: "b", order: 1 }), 'Two instances have the url "https://a.test".'],
  [
    withStages({ ...stage, instances: [a, { ...a, url: "https://b.test" }] }),
    'Two instances of the stage "www" have the key "a".',
  ],
  [
    withStages({ ...stage, instances: [{ ...a, secret: "hunter2" }] }),
    'The secret of the instance "a" of the stage "www" must have at least 32 characters.',
  ],
  [
    withStages({ ...stage, instances: [{ ...a, url: "https://me:hunter2@a.test" }] }),
    'The url of the instance "a" of the stage "www" must be an address',
  ],
  [
    withStages({ ...stage, instance: [] }),
    'The stage "www" must be an object with nothing but key, order, label, url, instances.',
  ],
  [withStages({ ...stage, instances: [null] }), 'The instance number 1 of the stage "www" must be an object'],
  [withStages({ ...stage, key: "draft" }), 'The stage key "draft" is reserved.'],
  [withStages(stage, { key: "live", order: 1 }), 'Only the last stage can have the key "live".'],
  [withStages(), "FOOTLIGHT_STAGES: It must list at least one stage."],
  [{ FOOTLIGHT_STAGES: `[{"secret": ${secret}}]` }, "FOOTLIGHT_STAGES: It is not valid JSON"],
  [
    { FOOTLIGHT_STAGES: `'${JSON.stringify([stage])}'` },
    "It is not JSON, and the file it names can't be read",
  ],
  [{ FOOTLIGHT_STAGES: "missing.json" }, "the file missing.json can't be read (ENOENT)."],
  [{ FOOTLIGHT_ROLE: "slave" }, 'FOOTLIGHT_ROLE must be "author" or "public".'],
  [{ FOOTLIGHT_ROLE: "public" }, "A public instance needs FOOTLIGHT_REPLICATION_SECRET"],
  [
    { FOOTLIGHT_ROLE: "public", FOOTLIGHT_REPLICATION_SECRET: "hunter2" },
    "FOOTLIGHT_REPLICATION_SECRET must have at least 32",
  ],
  [
    { FOOTLIGHT_ROLE: "public", FOOTLIGHT_REPLICATION_SECRET: secret, ...withStages(stage) },
    "is for the author alone",
  ],
  ...["0", "101", "2.5", "many"].map((value) => [
    { FOOTLIGHT_REPLICATION_CONCURRENCY: value },
    "FOOTLIGHT_REPLICATION_CONCURRENCY must be a whole number from 1 to 100.",
  ]),
  [{ FOOTLIGHT_REPLICATION_PAUSED: "maybe" }, 'FOOTLIGHT_REPLICATION_PAUSED must be "true" or "false".'],
  [{ FOOTLIGHT_REPLICATION_PROXY: "yes" }, 'FOOTLIGHT_REPLICATION_PROXY must be "system" or "bypass".'],
])("bad configuration %# is refused by name, without its secret", (env, words) => {
  expect(() => readSettings({}, env)).toThrow(words);
  expect(() => readSettings({}, env)).not.toThrow("hunter2");
});
