import { expect, test } from "vitest";
import { readNumber } from "./read";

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
])("%s is read as %d", ([typed, value]) => expect(readNumber(typed)).toEqual({ value }));

test.for([
  ["1,234", "Write 1234 or 1.234, without the comma."],
  ["12 kg", "Enter a number."],
  ["1e3", "Enter a number."],
  ["1.2.3", "Enter a number."],
  ["9007199254740993", "Use at most 15 digits."],
])("%s is refused rather than guessed", ([typed, error]) => expect(readNumber(typed)).toEqual({ error }));
