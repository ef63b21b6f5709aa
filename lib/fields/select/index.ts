import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { labelOf } from "../values";

export interface SelectOptions<Value extends string = string> extends FieldOptions {
  /** Values alone, or with the labels that authors see. */
  readonly options: readonly (Value | { readonly value: Value; readonly label: string })[];
  readonly default?: NoInfer<Value>;
}

export function choicesOf({ options }: SelectOptions): { value: string; label: string }[] {
  return options.map((option) =>
    typeof option === "string" ? { value: option, label: labelOf(option, {}) } : option,
  );
}

const findChoice = (options: SelectOptions, value: string | null | undefined) =>
  choicesOf(options).find((choice) => choice.value === value);

export const selectType: FieldType<SelectOptions, string | null, string | null> = {
  name: "select",
  shape: z.string().nullable(),
  empty: null,
  isEmpty: (value) => value === null,
  rules: (options) =>
    z.string().refine((value) => findChoice(options, value), "Choose one of the listed options."),
  toText: (value, options) => findChoice(options, value)?.label ?? value ?? "",
  // A value that has left the code must not reach a view, whose type lists the values.
  toProp: (value, _findTarget, options) => findChoice(options, value)?.value ?? options.default ?? null,
  checkOptions(options) {
    const values = choicesOf(options).map(({ value }) => value);
    if (values.length === 0) return ["A select needs at least one option."];
    return values
      .filter((value, index) => values.indexOf(value) !== index)
      .map((value) => `The option "${value}" is listed twice.`);
  },
};

/** One of a fixed list of values. With a default, a view never gets null. */
export function select<const Value extends string>(
  options: SelectOptions<Value> & { readonly default: NoInfer<Value> },
): Field<Value | null, Value>;
export function select<const Value extends string>(
  options: SelectOptions<Value>,
): Field<Value | null, Value | null>;
export function select(options: SelectOptions): Field<string | null, string | null> {
  return createField(selectType, options);
}
