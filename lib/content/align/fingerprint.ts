import type { Fields } from "#lib/fields/contract";
import { earlierNames, modelsIn, nameOfSet, type FieldSet } from "#lib/fields/field-set";
import { mapFields } from "#lib/fields/values";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { hashOf } from "../hash";

/** Changes whenever the declarations could make something else of a type's stored data. */
export function fingerprintOf(model: Model, type: EntryType): string {
  const hasBlocks = type.isPage || detailLayoutsOf(model, type.key).length > 0;
  const sets: FieldSet[] = [
    ...(type.entity ? [type.entity] : model.layouts.values()),
    ...(hasBlocks ? model.components.values() : []),
  ];
  const nested = sets.flatMap(({ fields }) => [...modelsIn(fields)]);
  const { title, slug } = type.entity ?? {};
  return hashOf([
    String(title),
    Boolean(slug),
    type.isLocalized,
    [...sets, ...nested].map((set) => [
      nameOfSet(set),
      earlierNames(set),
      set.upgrades?.length,
      describe(set.fields),
    ]),
  ]);
}

function describe(fields: Fields): unknown {
  return mapFields(fields, ({ type, options }) => {
    const choices = type.choices?.(options);
    return [
      [type.name, options.default, options.preview, options.searchable, earlierNames(options)],
      type.models?.(options).map(({ key }) => key),
      typeof choices === "object" && choices.map(({ value, label }) => [value, label]),
      ...(options.computed ? ["computed"] : []),
    ];
  });
}
