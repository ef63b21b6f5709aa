import { UNBOUND } from "#lib/fields/collection/index";
import type { Fields } from "#lib/fields/contract";
import type { FieldSetOptions } from "#lib/fields/field-set";
import type { NestedModel, Nesting } from "#lib/fields/nested/model";
import { labelOf, mapFields } from "#lib/fields/values";
import { placeOfCall, type Declaration } from "./place";

export interface NestedModelOptions<F extends Fields> extends FieldSetOptions<F> {
  /** Defaults to the key, in words. */
  readonly label?: string;
  readonly fields: F;
}

/** Declares fields for `field.nested` and `field.collection`. No module has to list it. */
export function defineNestedModel<Key extends string, F extends Fields>(
  key: Key,
  options: NestedModelOptions<F>,
): NestedModel<Key, F> {
  const self: Nesting = { models: () => [model] };
  const model: NestedModel<Key, F> & Declaration = {
    ...options,
    key,
    kind: "nested model",
    label: labelOf(key, options),
    place: placeOfCall(defineNestedModel),
    fields: mapFields(options.fields, (field) =>
      (field.options as Partial<Nesting>).models === UNBOUND
        ? { ...field, options: { ...field.options, ...self } }
        : field,
    ) as F,
  };
  return model;
}
