import { z } from "zod";

/** The lowest and the highest value allowed. */
export interface Range<Value> {
  readonly min?: Value;
  readonly max?: Value;
}

/** The rules of a date or a time, whose ISO 8601 text sorts as it does. */
export function momentRules(
  format: z.ZodType<string>,
  malformed: string,
  { min, max }: Range<string>,
  show: (value: string) => string,
): z.ZodType {
  return z
    .string()
    .refine((value) => format.safeParse(value).success, { error: malformed, abort: true })
    .refine((value) => min === undefined || value >= min, `Choose ${show(min ?? "")} or later.`)
    .refine((value) => max === undefined || value <= max, `Choose ${show(max ?? "")} or earlier.`);
}

export function checkRange<Value>({ min, max }: Range<Value>, format: z.ZodType<Value>): string[] {
  const malformed = Object.entries({ min, max })
    .filter(([, limit]) => limit !== undefined && !format.safeParse(limit).success)
    .map(([name, limit]) => `${name} (${String(limit)}) is not a value of this field.`);
  const isReversed = min != null && max != null && min > max;
  return isReversed ? [`min (${String(min)}) is above max (${String(max)}).`] : malformed;
}

/** What dates and times share. */
export const moment = {
  shape: z.string().nullable(),
  empty: null,
  column: "moment",
  isEmpty: (value: string | null): boolean => !value,
} as const;
