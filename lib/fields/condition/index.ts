import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";

/** A test of the answer to an earlier question of a form. With an empty `is`, any answer passes. */
export interface AnswerTest {
  readonly question: string;
  readonly is: string;
  readonly isNot: boolean;
}

export const conditionType: FieldType<
  FieldOptions<AnswerTest | null>,
  AnswerTest | null,
  AnswerTest | null
> = {
  name: "footlight-condition",
  shape: z
    .object({ question: z.string(), is: z.string().default(""), isNot: z.boolean().default(false) })
    .nullable(),
  empty: null,
  isEmpty: (test) => test === null,
  toText: (test) =>
    test
      ? `If an earlier question is ${test.isNot ? "not " : ""}${test.is ? `“${test.is}”` : "answered"}`
      : "",
  toProp: (test) => test,
};

/** When a question of a form is asked. */
export function condition(
  options: FieldOptions<AnswerTest | null> = {},
): Field<AnswerTest | null, AnswerTest | null> {
  return createField(conditionType, options);
}

/** The options of a question, which an author types one to a line. */
export function optionsIn(lines: unknown): string[] {
  return [
    ...new Set(
      String(lines ?? "")
        .split(/[\r\n]/)
        .map((line) => line.trim())
        .filter(Boolean),
    ),
  ];
}
