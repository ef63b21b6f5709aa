import { z } from "zod";
import { mergeLists } from "#lib/editing/merge";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { checkCounts, countRules, requireMinimum, type CountOptions } from "../counts";
import {
  checkOffering,
  checkProvided,
  choicesIn,
  isListed,
  labelIn,
  NOT_LISTED,
  type Offering,
} from "../select/options";

export interface MultiSelectOptions<Value extends string = string>
  extends FieldOptions<readonly NoInfer<Value>[]>, Offering<Value>, CountOptions {}

/** What the types that store a list of distinct strings share. */
export const distinctList = {
  empty: [],
  column: "list",
  isEmpty: (values: readonly string[]): boolean => values.length === 0,
  tidy: (values: readonly string[]): string[] => [...new Set(values)],
  merge: mergeLists,
} as const;

export const multiSelectType: FieldType<MultiSelectOptions, readonly string[], readonly string[]> = {
  ...distinctList,
  name: "multi-select",
  shape: z.array(z.string()),
  rules: (options) =>
    countRules(options).refine(
      (values) => values.every((value) => isListed(options, String(value))),
      NOT_LISTED,
    ),
  check: (values, options, { published = [] }) => checkProvided(options, values, published),
  toText: (values, options) => values.map((value) => labelIn(options, value)).join(", "),
  toProp: (values, _findTarget, options) => values.filter((value) => isListed(options, value)),
  choices: choicesIn,
  checkOptions: (options) => [...checkOffering(options), ...checkCounts(options)],
};

/** Any number of some options, in the order in which they were picked. */
export function multiSelect<const Value extends string>(
  options: MultiSelectOptions<Value>,
): Field<readonly Value[], readonly Value[]>;
export function multiSelect(options: MultiSelectOptions): Field<readonly string[], readonly string[]> {
  return createField(multiSelectType, requireMinimum(options));
}
