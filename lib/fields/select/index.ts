import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import {
  checkOffering,
  checkProvided,
  choicesIn,
  isListed,
  labelIn,
  listedIn,
  NOT_LISTED,
  type Offering,
} from "./options";

export interface SelectOptions<Value extends string = string>
  extends FieldOptions<NoInfer<Value> | null>, Offering<Value> {}

export const selectType: FieldType<SelectOptions, string | null, string | null> = {
  name: "select",
  shape: z.string().nullable(),
  empty: null,
  column: "key",
  isEmpty: (value) => value === null,
  rules: (options) => z.string().refine((value) => isListed(options, value), NOT_LISTED),
  check: (value, options, { published }) => checkProvided(options, [value ?? ""], [published]),
  toText: (value, options) => (value === null ? "" : labelIn(options, value)),
  toImage: (value, options) => listedIn(options)?.find((choice) => choice.value === value)?.image,
  // A value that has left the code must not reach a view, whose type lists the values.
  toProp: (value, _findTarget, options) =>
    value !== null && isListed(options, value) ? value : (options.default ?? null),
  choices: choicesIn,
  checkOptions: checkOffering,
};

/** One of some options. With a default, a view never gets null. */
export function select<const Value extends string>(
  options: SelectOptions<Value> & { readonly default: NoInfer<Value> },
): Field<Value | null, Value>;
export function select<const Value extends string>(
  options: SelectOptions<Value>,
): Field<Value | null, Value | null>;
export function select(options: SelectOptions): Field<string | null, string | null> {
  return createField(selectType, options);
}
