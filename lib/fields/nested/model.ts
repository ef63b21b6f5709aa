import type { Field, Fields, PropOf, StoredOf, Values } from "../contract";
import type { FieldSet } from "../field-set";

/** Fields that are stored inside an entry, once or in a list. */
export interface NestedModel<Key extends string = string, F extends Fields = Fields> extends FieldSet<F> {
  readonly key: Key;
}

export interface Nesting {
  models(): readonly FieldSet[];
}

/** Stands for the model around a `field.collection("self")`, in types. */
export interface Self {
  readonly "~self": true;
}

export type SelfField = Field<readonly Self[], readonly Self[]>;

/** The values of a model as they are stored. Any may be missing. */
export type NestedStored<Model> =
  Model extends NestedModel<string, infer F>
    ? {
        readonly [Name in keyof F]?: F[Name] extends SelfField
          ? readonly ItemStored<Model>[]
          : StoredOf<F>[Name];
      }
    : never;

/** The values of a model as a view gets them. */
export type NestedProps<Model> =
  Model extends NestedModel<string, infer F>
    ? { [Name in keyof F]: F[Name] extends SelfField ? ItemProps<Model>[] : PropOf<F[Name]> }
    : never;

/** An item of a collection. A save gives it an id if it has none, and the first model's key if it has no type. */
export type ItemStored<Model> = Model extends NestedModel
  ? NestedStored<Model> & { readonly id?: string; readonly type?: Model["key"] }
  : never;

/** An item of a collection as a view gets it. In a mixed one, `type` tells the models apart. */
export type ItemProps<Model> = Model extends NestedModel
  ? NestedProps<Model> & { id: string; type: Model["key"] }
  : never;

/** The defaults of these fields, to store in a new item, so that changing one in the code changes no content. */
export function defaultsOf(fields: Fields): Values {
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, { options }]) =>
      options.default === undefined ? [] : [[name, options.default]],
    ),
  );
}
