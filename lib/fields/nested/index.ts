import { z } from "zod";
import { mapVersions, mergeValues } from "#lib/editing/merge";
import { createField, type Field, type FieldOptions, type FieldType, type Values } from "../contract";
import type { FieldSet } from "../field-set";
import { textsOf, toProps } from "../values";
import type { NestedModel, NestedProps, NestedStored, Nesting } from "./model";

export type NestedOptions = FieldOptions<Values | null> & Nesting;

export const modelOf = ({ models }: Nesting): FieldSet => models()[0] as FieldSet;

export const nestedType: FieldType<NestedOptions, Values | null, Values | null> = {
  name: "nested",
  shape: z.record(z.string(), z.unknown()).nullable(),
  empty: null,
  isEmpty: (values) => values === null,
  toText: (values, options) => (values ? textsOf(modelOf(options).fields, values).join(", ") : ""),
  toProp: (values, findTarget, options) => values && toProps(modelOf(options).fields, values, findTarget),
  models: (options) => options.models(),
  mapItems: (values, options, map) => values && map({ model: modelOf(options), values }),
  merge(versions, options, path, decide) {
    if (!versions.mine || !versions.theirs) return decide(path, versions);
    const filled = mapVersions(versions, (values) => values ?? {});
    return mergeValues(path, modelOf(options).fields, filled, decide);
  },
};

/** One instance of a nested model. A view gets null until the author has added it. */
export function nested<Model extends NestedModel>(
  model: Model,
  options?: FieldOptions<NestedStored<Model> | null>,
): Field<NestedStored<Model> | null, NestedProps<Model> | null>;
export function nested(model: NestedModel, options: FieldOptions<Values | null> = {}): Field {
  return createField(nestedType, { ...options, models: () => [model] });
}
