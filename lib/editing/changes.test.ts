import fc from "fast-check";
import { expect, test } from "vitest";
import { isSameJson } from "#lib/content/canonical-json";
import { changesBetween, isUnchanged, sharingWith, withChanges } from "./changes";

/** Few keys and few values, so that two of these have much in common. */
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 0, "", "a", false),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom("a", "0", "constructor", "__proto__"), tie("value"), { maxKeys: 2 }),
  ),
}));

test("any value is compared with, shared with, and rebuilt from any other", () => {
  fc.assert(
    fc.property(value, value, (from, to) => {
      const before = JSON.stringify(from);
      const stored = JSON.parse(JSON.stringify(changesBetween(from, to)));
      expect(isUnchanged(from, to)).toBe(isSameJson(from, to));
      expect(isSameJson(withChanges(from, stored), to)).toBe(true);
      expect(isSameJson(sharingWith(from, to), to)).toBe(true);
      expect(JSON.stringify(from)).toBe(before);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("a key without a value is the same as no key, and null is not", () => {
  expect([isUnchanged({ a: undefined }, {}), isUnchanged({ a: null }, {})]).toEqual([true, false]);
});

test("a part that both versions share is not looked into", () => {
  const shared = {
    get text() {
      throw new Error("It was read.");
    },
  };
  const [from, to] = ["Old", "New"].map((title) => ({ blocks: [shared], title }));
  expect([isUnchanged(from, to), changesBetween(from, to)]).toEqual([false, [[["title"], "New"]]]);
});

test("a copy gets back the parts that it has in common with what is known", () => {
  const known = { blocks: [{ text: "One" }, { text: "Two" }] };
  const { blocks } = sharingWith(known, { blocks: [{ text: "One" }, { text: "Three" }] });
  expect(blocks[0]).toBe(known.blocks[0]);
  expect(blocks[1]).toEqual({ text: "Three" });
});
