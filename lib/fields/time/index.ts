import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { checkRange, moment, momentRules, type Range } from "../range";

export interface TimeOptions extends FieldOptions<string | null>, Range<string> {}

export const NOT_A_TIME = "Enter a time such as 19:30.";

const format = z.iso.time({ precision: z.TimePrecision.Minute });

export const timeType: FieldType<TimeOptions, string | null, string | null> = {
  ...moment,
  name: "time",
  rules: (range) => momentRules(format, NOT_A_TIME, range, String),
  toText: (value) => value ?? "",
  fromCell: (cell) => cell.time(),
  toProp: (value) => format.safeParse(value).data ?? null,
  checkOptions: (range) => checkRange(range, format),
};

/** A time of day, as "HH:MM". */
export function time(options: TimeOptions = {}): Field<string | null, string | null> {
  return createField(timeType, options);
}
