import type { z } from "zod";

/** The options that every field takes. */
export interface FieldOptions {
  /** Defaults to the field's name, in words. */
  readonly label?: string;
  readonly help?: string;
  /** An empty value can be saved as a draft, but not published. */
  readonly required?: boolean;
}

/** An entry that a link leads to, on the stage being rendered. */
export interface LinkTarget {
  readonly url: string;
  readonly title: string;
}

/** Finds a linked entry. It gives undefined for one that is not on the stage. */
export type FindTarget = (id: string) => LinkTarget | undefined;

/**
 * Everything that Footlight knows about one kind of field. It runs on the server and in the browser.
 * `Stored` is the JSON in a revision, and `Prop` is what a view gets.
 */
export interface FieldType<Options extends FieldOptions = FieldOptions, Stored = unknown, Prop = unknown> {
  /** Unique in a site. It ties the type to its editor. */
  readonly name: string;
  /** The values that this type can hold at all, finished or not. */
  readonly shape: z.ZodType<Stored>;
  /** The value of a field that nobody has filled in. */
  readonly empty: Stored;
  isEmpty(value: Stored): boolean;
  /** What publishing demands of a value that is not empty. */
  rules?(options: Options): z.ZodType;
  /** The value in plain words, for summaries and comparisons. */
  toText(value: Stored, options: Options): string;
  toProp(value: Stored, findTarget: FindTarget, options: Options): Prop;
  /** The ids of the entries that the value links to. */
  links?(value: Stored): readonly string[];
  /** Mistakes in a declaration's options, to report at start-up. */
  checkOptions?(options: Options): readonly string[];
}

/** A field in a declaration: a type with its options. */
export interface Field<Stored = unknown, Prop = unknown> {
  readonly type: FieldType<FieldOptions, Stored, Prop>;
  readonly options: FieldOptions & { readonly default?: Stored };
}

export type Fields = Readonly<Record<string, Field>>;

/** Field values as they come from the store or a client: nothing about them is known. */
export type Values = Readonly<Record<string, unknown>>;

/** The props that a view gets for these fields. */
export type PropsOf<F extends Fields> = {
  [Name in keyof F]: F[Name] extends Field<unknown, infer Prop> ? Prop : never;
};

/** The values that are stored for these fields. */
export type StoredOf<F extends Fields> = { [Name in keyof F]: F[Name]["type"]["empty"] };

/** Makes a field of a type, for functions such as `field.text`. */
export function createField<Options extends FieldOptions, Stored, Prop>(
  type: FieldType<Options, Stored, Prop>,
  options: Options & { readonly default?: Stored },
): Field<Stored, Prop> {
  return { type, options };
}
