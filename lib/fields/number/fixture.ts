import type { FieldFixture } from "../conformance";
import { decimal, TOO_MANY_DIGITS } from ".";
import { numberReader } from "./read";

export const fixture: FieldFixture<number | null> = {
  create: (options) => decimal({ ...options, min: -5, max: 2000, decimals: 2 }),
  valid: [0, -5, 1.1, 1999.99].map((value) => ({ value, text: String(value) })),
  invalid: [
    { value: -5.01, message: "Enter -5 or more." },
    { value: 2001, message: "Enter 2000 or less." },
    { value: 1.005, message: "Use at most 2 decimal places." },
    { value: 1e15, message: TOO_MANY_DIGITS },
  ],
  typing: {
    reader: numberReader("de", 2),
    readable: [
      { text: "1.999,5 €", value: 1999.5 },
      { text: "1.000", value: 1000 },
    ],
    unreadable: [{ text: "47k", message: "Enter a number." }],
  },
};
