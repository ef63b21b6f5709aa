import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { checkRange, type Range } from "../range";

export interface IntegerOptions extends FieldOptions<number | null>, Range<number> {
  /** How tables show it, such as `{ style: "currency", currency: "GBP" }`. */
  readonly format?: Intl.NumberFormatOptions;
}

export interface DecimalOptions extends IntegerOptions {
  /** The most digits after the point. */
  readonly decimals?: number;
}

/** Any decimal number with this many digits comes back unchanged from a JSON number. */
export const MAX_DIGITS = 15;
export const TOO_MANY_DIGITS = `Use at most ${MAX_DIGITS} digits.`;

export const numberType: FieldType<DecimalOptions, number | null, number | null> = {
  name: "number",
  shape: z.number().nullable(),
  empty: null,
  column: "number",
  isEmpty: (value) => value === null,
  rules: ({ min = -Infinity, max = Infinity, decimals }) =>
    z
      .number()
      .refine((value) => Math.abs(value) < 10 ** MAX_DIGITS, { error: TOO_MANY_DIGITS, abort: true })
      .refine(
        (value) => decimals === undefined || Number(value.toFixed(decimals)) === value,
        decimals === 0 ? "Enter a whole number." : `Use at most ${decimals} decimal places.`,
      )
      .refine((value) => value >= min, `Enter ${min} or more.`)
      .refine((value) => value <= max, `Enter ${max} or less.`),
  toText: (value, { format }) =>
    value === null ? "" : format ? value.toLocaleString("en", format) : String(value),
  fromCell: (cell, { decimals }) => cell.number(decimals),
  toProp: (value) => value,
  checkOptions: ({ decimals = 0, ...options }) => [
    ...checkRange(options, z.number()),
    ...(z.int().min(0).max(MAX_DIGITS).safeParse(decimals).success
      ? []
      : [`decimals must be a whole number from 0 to ${MAX_DIGITS}.`]),
  ],
};

/** A whole number. */
export function integer(options: IntegerOptions = {}): Field<number | null, number | null> {
  return decimal({ ...options, decimals: 0 });
}

/** A number of up to 15 digits. */
export function decimal(options: DecimalOptions = {}): Field<number | null, number | null> {
  return createField(numberType, options);
}
