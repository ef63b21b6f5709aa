import type { Fields, StoredOf } from "#lib/fields/contract";

/** Tests of one value. All that are given must hold. On a list, a value means that the list has it. */
export interface Comparison<Value> {
  readonly not?: Value | null;
  readonly in?: readonly Value[];
  readonly gt?: Value;
  readonly gte?: Value;
  readonly lt?: Value;
  readonly lte?: Value;
  /** For text, in any case. */
  readonly contains?: string;
}

/** A value, null for an empty field, or a comparison. */
export type Filter<Value> = Value | null | Comparison<Value>;

type Scalar = string | number | boolean;

type ValueOf<Stored> = unknown extends Stored
  ? Scalar
  : Stored extends readonly (infer Item)[]
    ? Extract<Item, Scalar>
    : Extract<Stored, Scalar>;

/** The columns that every entry has. A field of the same name takes the place of one. */
export type BuiltIn = "id" | "slug" | "title" | "parent";

/** Filters that must all hold, by field. An undefined one is left out. */
export type Where<F extends Fields = Fields> = string extends keyof F
  ? { readonly [name: string]: Filter<Scalar> | readonly Where[] | undefined }
  : { readonly [Name in keyof F]?: Filter<ValueOf<StoredOf<F>[Name]>> } & {
      readonly [Name in Exclude<BuiltIn, keyof F>]?: Filter<string>;
    } & { readonly or?: readonly Where<F>[] };

type Sortable<F extends Fields> =
  (keyof F & string) | `${keyof F & string}.${string}` | BuiltIn | "updatedAt" | "position";

/** A field, such as "lastName" or "manager.lastName"; with "-" before it, descending. Empty values come last. */
export type OrderBy<F extends Fields = Fields> =
  Sortable<F> | `-${Sortable<F>}` | readonly (Sortable<F> | `-${Sortable<F>}`)[];
