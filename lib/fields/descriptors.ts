import type { Field, FieldOptions, Fields, FieldType } from "./contract";
import { addressOf, modelsIn, type FieldSet } from "./field-set";
import { mapFields } from "./values";

interface FieldDescriptor {
  readonly type: string;
  /** Those that JSON can carry, and the field's address. */
  readonly options: FieldOptions & Addressed;
  /** The keys of the nested models that it holds. */
  readonly holds?: readonly string[];
  /** Every model below it. They are listed apart and once, since they may hold each other. */
  readonly models?: Readonly<Record<string, ModelDescriptor>>;
}

interface ModelDescriptor {
  readonly label: string;
  readonly fields: FieldDescriptors;
}

/** In the browser, a field's options say where on the server it is declared. */
export interface Addressed {
  readonly address?: string | undefined;
}

/** Fields in a form that can travel to the browser. */
export type FieldDescriptors = Readonly<Record<string, FieldDescriptor>>;

type Described = Pick<FieldSet, "fields"> & Partial<Pick<FieldSet, "kind" | "key">>;

export function describeFields(set: Described): FieldDescriptors {
  return mapFields(set.fields, (field, name) => {
    const models = [...modelsIn({ field })].map((model) => [
      model.key,
      { label: model.label, fields: mapFields(model.fields, (...inner) => describe(model, ...inner)) },
    ]);
    return {
      ...describe(set, field, name),
      ...(models.length > 0 && { models: Object.fromEntries(models) }),
    };
  });
}

function describe({ kind, key }: Described, { type, options }: Field, name: string): FieldDescriptor {
  const address = kind && key && addressOf({ kind, key }, name);
  return {
    type: type.name,
    options: JSON.parse(JSON.stringify({ address, ...options })) as FieldDescriptor["options"],
    ...(type.models && { holds: type.models(options).map((model) => model.key) }),
  };
}

/** Joins descriptors with their types again. */
export function reviveFields(
  descriptors: FieldDescriptors,
  typeNamed: (name: string) => FieldType,
  findOuter?: (key: string) => FieldSet,
): Fields {
  const revive = ({ type, options, holds, models = {} }: FieldDescriptor): Field => {
    const revived = new Map<string, FieldSet>();
    const findOwn = (key: string): FieldSet => {
      const { label, fields } = models[key] as ModelDescriptor;
      const model = revived.get(key) ?? {
        ...{ kind: "nested model", key, label },
        fields: reviveFields(fields, typeNamed, findOwn),
      };
      return revived.set(key, model as FieldSet).get(key) as FieldSet;
    };
    const nesting = holds && { models: () => holds.map(findOuter ?? findOwn) };
    return { type: typeNamed(type), options: { ...options, ...nesting } };
  };
  return Object.fromEntries(Object.entries(descriptors).map(([name, field]) => [name, revive(field)]));
}
