import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { checkRange, moment, momentRules, type Range } from "../range";

export interface DateOptions extends FieldOptions<string | null>, Range<string> {}

export const NOT_A_DATE = "Enter a date such as 2027-03-14.";

const format = z.iso.date();
const words = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

const isDate = (value: string | null): value is string => format.safeParse(value).success;
const inWords = (value: string | null): string =>
  isDate(value) ? words.format(new Date(value)) : (value ?? "");

export const dateType: FieldType<DateOptions, string | null, string | null> = {
  ...moment,
  name: "date",
  rules: (range) => momentRules(format, NOT_A_DATE, range, inWords),
  toText: inWords,
  fromCell: (cell) => cell.day(),
  toProp: (value) => (isDate(value) ? value : null),
  checkOptions: (range) => checkRange(range, format),
};

/** A day, as "YYYY-MM-DD". It has no time zone, so it is the same day everywhere. */
export function date(options: DateOptions = {}): Field<string | null, string | null> {
  return createField(dateType, options);
}
