import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { checkRange, moment, momentRules, type Range } from "../range";

export interface DateTimeOptions extends FieldOptions<string | null>, Range<string> {
  /** Such as "Europe/London". Without one, authors type in their own zone, and tables show UTC. */
  readonly timeZone?: string;
}

export const NOT_A_DATE_TIME = "Enter a date and time with its zone, such as 2027-03-14T19:30:00Z.";

const format = z.union([
  z.iso.datetime({ offset: true }),
  z.iso.datetime({ offset: true, precision: z.TimePrecision.Minute }),
]);

export const isInstant = (value: unknown): value is string => format.safeParse(value).success;

const inUtc = <Value>(value: Value): Value | string =>
  isInstant(value) ? new Date(value).toISOString() : value;

function inWords(value: string | null, { timeZone = "UTC" }: DateTimeOptions): string {
  if (!isInstant(value)) return value ?? "";
  const instant = new Date(value);
  const day = instant.toLocaleDateString("en-GB", { dateStyle: "medium", timeZone });
  const clock = { hour: "2-digit", minute: "2-digit", timeZoneName: "short", timeZone } as const;
  return `${day}, ${instant.toLocaleTimeString("en-GB", clock)}`;
}

function checkZone(timeZone: string | undefined): string[] {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return [];
  } catch {
    return [`"${timeZone}" is not a time zone such as Europe/London.`];
  }
}

export const dateTimeType: FieldType<DateTimeOptions, string | null, string | null> = {
  ...moment,
  name: "date-time",
  tidy: inUtc,
  rules: ({ min, max, ...options }) =>
    z.preprocess(
      inUtc,
      momentRules(format, NOT_A_DATE_TIME, { min: inUtc(min), max: inUtc(max) }, (limit) =>
        inWords(limit, options),
      ),
    ),
  toText: inWords,
  fromCell: (cell, { timeZone }) => cell.instant(timeZone),
  toProp: (value) => (isInstant(value) ? inUtc(value) : null),
  checkOptions: ({ min, max, timeZone }) => [
    ...checkRange({ min: inUtc(min), max: inUtc(max) }, format),
    ...checkZone(timeZone),
  ],
};

/** An instant, stored as ISO 8601 in UTC. */
export function dateTime(options: DateTimeOptions = {}): Field<string | null, string | null> {
  return createField(dateTimeType, options);
}
