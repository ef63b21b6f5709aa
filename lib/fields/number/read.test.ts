import { expect, test } from "vitest";
import { readNumber, showNumber } from "./read";

test.for([
  ["12", 12],
  ["-0", 0],
  ["−3,5", -3.5],
  [".5", 0.5],
  ["0,125", 0.125],
  ["1 234 567,89", 1234567.89],
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1,234,567", 1234567],
  ["1'234", 1234],
  ["１２", 12],
  ["5.", 5],
  ["£47000", 47000],
])("%s is read as %d", ([typed, value]) => expect(readNumber(typed)).toEqual({ value }));

test.for([
  ["1,234", "This could mean thousands or decimals. For thousands, write 1234."],
  ["12-", "Enter a number."],
  ["£", "Enter a number."],
  ["12 kg", "Enter a number."],
  ["1e3", "Enter a number."],
  ["1.2.3", "Enter a number."],
  ["9007199254740993", "Use at most 15 digits."],
])("%s is refused rather than guessed", ([typed, error]) => expect(readNumber(typed)).toEqual({ error }));

test.for([
  ["£47,000", "en-GB", 47000],
  ["32,000", "en-GB", 32000],
  ["32.000", "en-GB", 32],
  ["1,5", "en-GB", 1.5],
  ["1.000", "de", 1000],
  ["1,000", "de", 1],
  ["1.5", "de", 1.5],
  ["47.000,50 €", "de", 47000.5],
  ["1\u202f000,5", "fr", 1000.5],
  ["1’000.5", "de-CH", 1000.5],
  ["12,34,567", "en-IN", 1234567],
] as const)("%s in %s is read as %d", ([typed, locale, value]) =>
  expect(readNumber(typed, locale)).toEqual({ value }),
);

test("three decimal places in a field that takes fewer are refused, since they may be thousands", () => {
  const hint = "For thousands, write 32000.";
  expect(readNumber("32.000", "en", 0)).toEqual({ error: `Enter a whole number. ${hint}` });
  expect(readNumber("32,000", "de", 2)).toEqual({ error: `Use at most 2 decimal places. ${hint}` });
  expect(readNumber("32.000", "de", 0)).toEqual({ value: 32000 });
  expect(readNumber("32.125", "en", 3)).toEqual({ value: 32.125 });
});

test.for(["en", "de", "fr", "ar-EG", "sv"])(
  "a number that is shown in %s is read back unchanged",
  (locale) => {
    for (const value of [0, -5, 1.234, 0.1, 1234.5, 1e-7, 999_999_999_999_999]) {
      expect(readNumber(showNumber(value, locale), locale)).toEqual({ value });
    }
  },
);
