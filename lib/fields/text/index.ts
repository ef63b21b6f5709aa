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

/** It stops at `most`, since segmenting a long text is slow. */
export function countCharacters(value: string, most = Infinity): number {
  const characters = new Intl.Segmenter().segment(value)[Symbol.iterator]();
  let count = 0;
  while (count < most && !characters.next().done) count++;
  return count;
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
