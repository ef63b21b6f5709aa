import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";

export interface TextOptions extends FieldOptions<string> {
  readonly multiline?: boolean;
  /** Lengths are counted in characters as a reader sees them. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** The value must match. The message says how, in authors' words. */
  readonly pattern?: { readonly test: RegExp; readonly message: string };
  readonly placeholder?: string;
}

/** A pattern as JSON can carry it, so that the form and the server test the same one. */
export interface PlainTextOptions extends Omit<TextOptions, "pattern"> {
  readonly pattern?: { readonly source: string; readonly flags: string; readonly message: string };
}

const WINDOW = 256;

/** It stops at `most`. The segmenter copies its whole text for each character, so it gets a window of that at a time. */
export function countCharacters(value: string, most = Infinity): number {
  const segmenter = new Intl.Segmenter();
  let count = 0;
  for (let start = 0, size = WINDOW; count < most;) {
    const starts: number[] = [];
    for (const { index } of segmenter.segment(value.slice(start, start + size)))
      if (starts.push(index) > WINDOW) break;
    if (start + size >= value.length && starts.length <= WINDOW) return Math.min(count + starts.length, most);
    // The window may end in the middle of a character, or of a surrogate pair that belongs to the one before.
    const whole = Math.max(starts.length - 2, 0);
    [count, start, size] = [count + whole, start + (starts[whole] ?? 0), whole > 0 ? WINDOW : 2 * size];
  }
  return most;
}

/** What the types that store one plain string share. */
export const plainString = {
  shape: z.string(),
  empty: "",
  column: "text",
  isEmpty: (value: string): boolean => value.trim() === "",
  toText: (value: string): string => value,
  toProp: (value: string): string => value,
} as const;

export const textType: FieldType<PlainTextOptions, string, string> = {
  ...plainString,
  name: "text",
  rules: ({ multiline, minLength = 0, maxLength = Infinity, pattern }) =>
    z
      .string()
      .refine((value) => multiline || !/[\r\n]/.test(value), "Use a single line.")
      .refine(
        (value) => minLength === 0 || countCharacters(value, minLength) >= minLength,
        `Use at least ${minLength} characters.`,
      )
      .refine((value) => value.length <= maxLength || countCharacters(value, maxLength + 1) <= maxLength, {
        error: `Use at most ${maxLength} characters.`,
        abort: true,
      })
      .refine((value) => !pattern || new RegExp(pattern.source, pattern.flags).test(value), pattern?.message),
  checkOptions: ({ minLength = 1, maxLength }) => [
    ...Object.entries({ minLength, maxLength })
      .filter(([, length = 1]) => !Number.isInteger(length) || length < 1)
      .map(([name]) => `${name} must be a whole number above 0.`),
    ...(maxLength && minLength > maxLength
      ? [`minLength (${minLength}) is above maxLength (${maxLength}).`]
      : []),
  ],
};

/** Plain text, on one line or several. */
export function text({ pattern, ...options }: TextOptions = {}): Field<string, string> {
  return createField(textType, {
    ...options,
    pattern: pattern && { source: pattern.test.source, flags: pattern.test.flags, message: pattern.message },
  });
}
