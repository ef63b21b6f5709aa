import { expect, test } from "vitest";
import { SheetCell } from "./cell";

const cell = (text, spelling = {}) => new SheetCell(text, { assume: () => undefined, ...spelling });

test.for([
  ["1234.5", 1234.5],
  ["1234,5", 1234.5],
  ["1,234.50", 1234.5],
  ["1.234,50", 1234.5],
  ["1 234,5", 1234.5],
  ["1\u202f234,5 €", 1234.5],
  ["CHF 1'234.50", 1234.5],
  ["£1,234,567", 1234567],
  ["12,34,567.5", 1234567.5],
  ["-$5", -5],
  ["$-5", -5],
  ["(1,200.00)", -1200],
  ["12-", -12],
  ["−0,125", -0.125],
  ["1.5E+3", 1500],
  ["1.200,-", 1200],
  ["１２", 12],
  [".5", 0.5],
  ["1234.567", 1234.567],
  ["-0", 0],
])("%s is the number %d", ([text, number]) => expect(cell(text).number()).toBe(number));

test.for(["abc", "1,2,3", "12 34", "1.2.3", "15%", "€", "1e999", "1,23.4", "1.5 MIO", "-"])(
  "%s is no number",
  (text) => {
    expect(() => cell(text).number()).toThrow(`"${text}" is not a number.`);
  },
);

test("three digits after a separator are read by the file's decimal mark or the field's decimals, and never guessed", () => {
  expect(() => cell("1.234").number()).toThrow(
    "is 1.234 with a decimal point, and 1234 with a decimal comma",
  );
  expect([".", ","].map((decimal) => cell("1,234", { decimal }).number())).toEqual([1234, 1.234]);
  expect(["45,000", "-45.000"].map((text) => cell(text).number(2))).toEqual([45_000, -45_000]);
});

test.for([
  "2024-03-14",
  "2024/3/14",
  "20240314",
  "14/03/2024",
  "3/14/2024",
  "3/14/24",
  "14.3.2024",
  "14. März 2024",
  "14-Mar-24",
  "March 14, 2024",
  "Thursday, 14th of March 2024",
  "14 mars 2024",
  "14 de marzo de 2024",
  "2024年3月14日",
  "2024-03-14 00:00:00",
  "2024-03-14T23:30:00-05:00",
  "3/14/2024 7:30 PM",
  "45365",
])("%s is the day 2024-03-14", (text) => expect(cell(text).day()).toBe("2024-03-14"));

test.for([
  "2023-02-29",
  "31/04/2024",
  "13/13/2024",
  "March 2024",
  "2024",
  "soon",
  "14 Smarch 2024",
  "2024-03-14 25:00",
])("%s is no day", (text) => {
  expect(() => cell(text).day()).toThrow("is not a date");
});

test("a day and a month that could change places are read in the given order, and never guessed", () => {
  expect(() => cell("01/02/2024").day()).toThrow(
    "2024-02-01 with the day first, and 2024-01-02 with the month first",
  );
  expect(["dmy", "mdy"].map((dateOrder) => cell("01/02/2024", { dateOrder }).day())).toEqual([
    "2024-02-01",
    "2024-01-02",
  ]);
  expect(["02/02/2024", "01.02.2024", "1/31/69"].map((text) => cell(text).day())).toEqual([
    "2024-02-02",
    "2024-02-01",
    "1969-01-31",
  ]);
  expect(() => cell("24-03-15").day()).toThrow("2024-03-15 with the year first");
  expect(cell("24-03-15", { dateOrder: "ymd" }).day()).toBe("2024-03-15");
  expect(() => cell("02/13/2024", { dateOrder: "dmy" }).day()).toThrow("not a date with the day first");
});

test("times have their own zone, then the import's, then the field's", () => {
  const at = (text, timeZone?) => cell(text, { timeZone }).instant("Europe/London");
  expect([
    at("2024-07-01 19:30"),
    at("2024-07-01 19:30", "Asia/Tokyo"),
    at("1 July 2024, 7:30 pm +02", "Asia/Tokyo"),
  ]).toEqual(["2024-07-01T18:30:00.000Z", "2024-07-01T10:30:00.000Z", "2024-07-01T17:30:00.000Z"]);
  expect(["7pm", "12:05 AM", "19.30", "09:00:00", 0.75].map((text) => cell(text).time())).toEqual([
    "19:00",
    "00:05",
    "19:30",
    "09:00",
    "18:00",
  ]);
  expect(() => cell("09:00:30").time()).toThrow("hours and minutes");
});

test("yes and no have their usual spellings", () => {
  const read = (texts) => new Set(texts.map((text) => cell(text).boolean()));
  expect([
    read(["Yes", "y", "TRUE", 1, "x", "Ja", "Sí", "VRAI"]),
    read(["No", "N", "false", 0, "nein", "Não", "off"]),
  ]).toEqual([new Set([true]), new Set([false])]);
  expect(() => cell("maybe").boolean()).toThrow('"maybe" is not yes or no.');
});
