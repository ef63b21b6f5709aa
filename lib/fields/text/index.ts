import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";

export interface TextOptions extends FieldOptions {
  readonly default?: string;
  readonly multiline?: boolean;
  /** Counted in characters as a reader sees them. */
  readonly maxLength?: number;
  readonly placeholder?: string;
}

export function countCharacters(value: string): number {
  return Array.from(new Intl.Segmenter().segment(value)).length;
}

export const textType: FieldType<TextOptions, string, string> = {
  name: "text",
  shape: z.string(),
  empty: "",
  isEmpty: (value) => value.trim() === "",
  rules: ({ multiline, maxLength = Infinity }) =>
    z
      .string()
      .refine((value) => multiline || !/[\r\n]/.test(value), "Use a single line.")
      .refine(
        (value) => value.length <= maxLength || countCharacters(value) <= maxLength,
        `Use at most ${maxLength} characters.`,
      ),
  toText: (value) => value,
  toProp: (value) => value,
  checkOptions: ({ maxLength = 1 }) =>
    Number.isInteger(maxLength) && maxLength > 0 ? [] : ["maxLength must be a whole number above 0."],
};

/** Plain text, on one line or several. */
export function text(options: TextOptions = {}): Field<string, string> {
  return createField(textType, options);
}
