import fc from "fast-check";
import { expect, test } from "vitest";
import { normalizeText } from "#lib/content/normalize-text";
import { isSafeUrl } from "#lib/fields/link/url";
import { countCharacters } from "#lib/fields/text/index";
import { runs } from "./mutate";

test("characters are counted as the segmenter counts them, wherever its window ends", () => {
  const unit = fc.constantFrom("a", "\u0301", "🇩", "🇪", "👩", "\u200d", "🏽", "\r", "\n", "ᄀ", "ᅡ", "क", "्");
  const run = fc
    .tuple(unit, fc.constantFrom(1, 1, 1, 2, 7, 251, 600))
    .map(([text, times]) => text.repeat(times));
  fc.assert(
    fc.property(fc.array(run, { maxLength: 10 }), fc.constantFrom(0, 300, Infinity), (parts, most) => {
      const text = parts.join("");
      expect(countCharacters(text, most)).toBe(
        Math.min([...new Intl.Segmenter().segment(text)].length, most),
      );
    }),
    runs(100),
  );
});

test("a run of combining marks is cut before it is normalised, and a host that is too long is not parsed", () => {
  expect(normalizeText(`1${"\u0301\u0316".repeat(1000)}e\u0301`, "NFC")).toBe(
    `1${"\u0316".repeat(128)}${"\u0301".repeat(128)}é`,
  );
  const long = "a".repeat(2000);
  expect([`https://${long}`, `https://example.org/${long}`].map(isSafeUrl)).toEqual([false, true]);
});
