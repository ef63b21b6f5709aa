import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType, type LinkTarget } from "../contract";
import { checkCounts, countRules, requireMinimum, type CountOptions } from "../counts";
import { distinctList } from "../multi-select";
import { checkTargets, targetKeys, type PickingOptions, type Targets } from "../reference/targets";
import type { Keyed } from "../relation";

export interface ReferencesOptions extends FieldOptions<readonly string[]>, PickingOptions, CountOptions {}

export const referencesType: FieldType<
  ReferencesOptions & Targets,
  readonly string[],
  readonly LinkTarget[]
> = {
  ...distinctList,
  name: "references",
  shape: z.array(z.uuid().toLowerCase()),
  rules: countRules,
  check: (ids, _options, context) => checkTargets(ids, context.published ?? [], context),
  toText: ({ length }) => (length === 0 ? "" : length === 1 ? "An entry" : `${length} entries`),
  toProp: (ids, findTarget) => ids.flatMap((id) => findTarget(id) ?? []),
  links: (ids) => ids,
  withoutLinks: (ids, gone) => ids.filter((id) => !gone.has(id)),
  relation: ({ to }) => ({ kind: "to", types: to, isList: true }),
  checkOptions: checkCounts,
};

/** Any number of entries of the given types, in the author's order. A view gets those that are published. */
export function references(
  to: Keyed | readonly Keyed[],
  options: ReferencesOptions = {},
): Field<readonly string[], readonly LinkTarget[]> {
  return createField(referencesType, { ...requireMinimum(options), to: targetKeys(to) });
}
