import { ASSET } from "#lib/assets/asset";
import type { Field, Fields } from "#lib/fields/contract";
import { type FieldSet, modelsIn } from "#lib/fields/field-set";
import { featuresOf, type Toolbar } from "#lib/fields/rich-text/features";
import { labelOf } from "#lib/fields/values";
import { perEntrySections } from "#lib/model/detail-layout";
import { type EntryType, ownedTypes } from "#lib/model/entry-type";
import { allows } from "#lib/model/layout";
import type { Model } from "#lib/model/model";
import { PAGE } from "#lib/pages/page-data";
import type { Verb } from "./grants";

/** A permission without which some fields of a type don't work. */
export interface NeededGrant {
  readonly grant: string;
  /** The key of the type that has the fields. */
  readonly type: string;
  /** It is needed by a role that may do any of these to that type. */
  readonly verbs: readonly Verb[];
  /** The labels of the fields. */
  readonly fields: readonly string[];
}

type Need = Pick<NeededGrant, "grant" | "verbs">;

const READING: readonly Verb[] = ["read"];
const WRITING: readonly Verb[] = ["create", "edit"];

const ASSET_NEEDS: readonly Need[] = [
  { grant: `${ASSET}:read`, verbs: READING },
  { grant: `${ASSET}:create`, verbs: WRITING },
  { grant: `${ASSET}:publish`, verbs: ["publish"] },
];
const LINK_NEEDS: readonly Need[] = [{ grant: `${PAGE}:read`, verbs: WRITING }];

/** What the fields of every type need, with those of its nested models, components and child lists. */
export function findNeededGrants(model: Model): NeededGrant[] {
  return [...model.types.values()].flatMap((type) => {
    const found = new Map<string, NeededGrant>();
    for (const { label, field } of fieldsOf(model, type)) {
      for (const need of needsOf(field)) {
        const key = `${need.grant} ${need.verbs.join()}`;
        const fields = [...new Set([...(found.get(key)?.fields ?? []), label])];
        found.set(key, { ...need, type: type.key, fields });
      }
    }
    return [...found.values()];
  });
}

function needsOf({ type, options }: Field): readonly Need[] {
  const relation = type.relation?.(options);
  if (relation?.kind === "children") {
    const [child] = relation.types;
    const changing = ["create", "edit", "delete"].map((verb) => ({
      grant: `${child}:${verb}`,
      verbs: WRITING,
    }));
    return [{ grant: `${child}:read`, verbs: READING }, ...changing];
  }
  if (relation)
    return relation.types.flatMap((key) =>
      key === ASSET ? ASSET_NEEDS : { grant: `${key}:read`, verbs: READING },
    );
  if (type.name === "link") return LINK_NEEDS;
  if (type.name !== "rich-text") return [];
  const features = featuresOf((options as { toolbar?: Toolbar }).toolbar);
  return [
    ...(features.includes("image") ? ASSET_NEEDS : []),
    ...(features.includes("link") ? LINK_NEEDS : []),
  ];
}

function fieldsOf(model: Model, type: EntryType): { label: string; field: Field }[] {
  const types = new Set([type]);
  for (const one of types) for (const key of ownedTypes(one)) types.add(model.types.get(key) ?? type);
  const sets: { label?: string; fields: Fields }[] = [...types].flatMap((one) => [
    { label: one === type ? undefined : one.label, fields: one.fields },
    ...partsOf(model, one),
  ]);
  const nested = new Set<FieldSet>();
  for (const { fields } of sets) modelsIn(fields, nested);
  return [...sets, ...nested].flatMap(({ label, fields }) =>
    Object.entries(fields).map(([name, field]) => ({
      field,
      label: [label, labelOf(name, field.options)].filter(Boolean).join(" › "),
    })),
  );
}

/** The layouts and components that entries of the type can have. */
function partsOf(model: Model, { key, isPage }: EntryType): FieldSet[] {
  const layouts = isPage ? [...model.layouts.values()] : [];
  const sections = isPage
    ? layouts.flatMap((layout) => Object.values(layout.sections))
    : Object.values(perEntrySections(model, key));
  const components = [...model.components.values()].filter((component) =>
    sections.some((section) => allows(section, component)),
  );
  return [...layouts, ...components];
}
