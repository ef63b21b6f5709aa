import type { z } from "zod";
import type { Asset } from "#lib/assets/asset";
import type { Decide, Versions } from "#lib/editing/merge";
import type { Path } from "#lib/operations/refusal";
import type { Cell } from "./cell";
import type { FieldSet } from "./field-set";
import type { Relation } from "./relation";

type Scalar = string | number | boolean;

/** A test of a field beside this one. With neither `is` nor `isNot`, that field must be filled in. */
export interface Condition {
  readonly field: string;
  readonly is?: Scalar | readonly Scalar[];
  readonly isNot?: Scalar | readonly Scalar[];
}

/** What a developer's rule knows besides the value. */
export interface RuleContext {
  /** The values of the fields beside this one. */
  readonly values: Values;
  /** The entry's id; null in the form of an action. */
  readonly id: string | null;
}

/** The options that every field takes. */
export interface FieldOptions<Stored = unknown> {
  /** Defaults to the field's name, in words. */
  readonly label?: string;
  readonly help?: string;
  /** An empty value can be saved as a draft, but not published. */
  readonly required?: boolean;
  readonly default?: Stored;
  /** The label of the form's tab that holds the field. */
  readonly tab?: string;
  /** A heading over this field and its neighbours with the same one. */
  readonly group?: string;
  /** A hidden field keeps its value, is not checked, and is empty for views. */
  readonly showIf?: Condition;
  /** The field's part in grids, tables and pickers. */
  readonly preview?: "image" | "title" | "description";
  /** Gives an entity's field an index for ordering. */
  readonly sortable?: boolean;
  /** Adds an entity's field to what its entries are found by. */
  readonly searchable?: boolean;
  /** No two entries of the entity may share a value. Text is compared in any case. */
  readonly unique?: boolean;
  /** Earlier names, whose stored values this field takes over. */
  readonly renamedFrom?: string | readonly string[];
  /** Set by `field.computed`. */
  readonly computed?: Computation;
  /** Runs on the server for a value that is not empty, and returns a message to refuse it. */
  validate?(value: Stored, context: RuleContext): string | undefined | Promise<string | undefined>;
}

/** How the server works out a field from those beside it. */
export interface Computation<Inputs = Values, Result = unknown> {
  readonly from: readonly string[];
  /** `fill` sets fields beside this one, except those that the author has just changed. */
  compute(values: Inputs, context: { id: string; fill(values: Values): void }): Result | Promise<Result>;
}

/** An entry that a value leads to, on the stage being read. */
export interface LinkTarget {
  readonly id: string;
  readonly type: string;
  readonly title: string;
  /** Null for an entry that no page shows. */
  readonly url: string | null;
  /** Present when the entry is an asset. */
  readonly asset?: Asset;
}

/** Finds a linked entry. It gives undefined for one that is not on the stage. */
export type FindTarget = (id: string) => LinkTarget | undefined;

/** What happens to a link when its target is deleted: the deletion is refused, the link goes, or its entry goes. */
export type DeleteRule = "restrict" | "clear" | "cascade";

export interface LinkingOptions {
  /** Defaults to "restrict". */
  readonly onDelete?: DeleteRule;
}

/**
 * How queries see a value. "text" is a string that people read, "key" one that is compared exactly, "id" an entry's
 * id, "moment" an ISO 8601 string, and "list" an array of keys or ids.
 */
export type ColumnKind = "text" | "key" | "id" | "moment" | "number" | "boolean" | "list";

/** An instance of a nested model, inside a field's value. */
export interface NestedItem {
  readonly model: FieldSet;
  readonly values: Values;
  /** What it adds to the field's path and place. An item of a collection has an id and a label. */
  readonly step?: { readonly id: string; readonly label: string };
}

/** What the server lends to a field type's `check`. */
export interface CheckContext<Stored> {
  /** What the field holds in the published version, if there is one. */
  readonly published: Stored | undefined;
  /** The titles of those of the entries that the field's picker would not offer. A deleted one is null. */
  findUnfit(ids: readonly string[]): Promise<(string | null)[]>;
}

/** A stretch of text with one formatting, for comparing two versions. */
export interface TextRun {
  readonly text: string;
  /** Any string that differs when the formatting does. */
  readonly format: string;
}

/** One of the things that an author can pick. */
export interface Choice {
  readonly value: string;
  readonly label: string;
  readonly description?: string;
  readonly image?: string;
  /** It still shows where it is stored, but can't be picked. */
  readonly obsolete?: boolean;
  /** The value of the choice above it in a tree. */
  readonly parent?: string;
  readonly hasChildren?: boolean;
}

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
  /** Without one, the field can't be filtered, ordered or unique. */
  readonly column?: ColumnKind;
  isEmpty(value: Stored): boolean;
  /** What publishing demands of a value that is not empty. */
  rules?(options: Options): z.ZodType;
  /** A further demand of publishing that needs the server. It returns a message to refuse the value. */
  check?(value: Stored, options: Options, context: CheckContext<Stored>): Promise<string | undefined>;
  /** The one spelling under which a value is stored. */
  tidy?(value: Stored): Stored;
  /** The value in plain words, for summaries, tables and search. */
  toText(value: Stored, options: Options): string;
  /** The text in pieces that are formatted alike, so that history can show where only the formatting changed. */
  toRuns?(value: Stored, titleOf: (id: string) => string): readonly TextRun[];
  /** The value in a spreadsheet, if it is not empty. By default that follows from `column`, and is JSON without one. */
  toCell?(value: Stored, options: Options): string;
  /** The value that a spreadsheet's cell stands for. It throws an error with a message to refuse the cell. */
  fromCell?(cell: Cell, options: Options): Stored;
  /** The address of a picture, for a field with `preview: "image"`. */
  toImage?(value: Stored, options: Options): string | undefined;
  toProp(value: Stored, findTarget: FindTarget, options: Options): Prop;
  /** The ids of the entries that the value links to. */
  links?(value: Stored): readonly string[];
  /** The value without its links to these entries. A type with `links` needs it. */
  withoutLinks?(value: Stored, ids: ReadonlySet<string>): Stored;
  /** What can be picked, apart from entries. It is a promise when only the server can tell. */
  choices?(options: Options): readonly Choice[] | (() => Promise<readonly Choice[]>);
  /** How the field ties its entry to others. */
  relation?(options: Options): Relation;
  /** The nested models that the value can hold. */
  models?(options: Options): readonly FieldSet[];
  /** The value with each of its nested items replaced. A type with `models` needs it. */
  mapItems?(value: Stored, options: Options, map: (item: NestedItem) => Values): Stored;
  /** Joins two authors' changes to the value. Without it, they have to choose. */
  merge?(versions: Versions<Stored>, options: Options, path: Path, decide: Decide): Stored;
  /** Mistakes in a declaration's options, to report at start-up. */
  checkOptions?(options: Options): readonly string[];
}

/** A field in a declaration: a type with its options. */
export interface Field<Stored = unknown, Prop = unknown> {
  readonly type: FieldType<FieldOptions, Stored, Prop>;
  readonly options: FieldOptions<Stored>;
}

/** Declared fields, by name. */
export type Fields = Readonly<Record<string, Field>>;

/** Field values as they come from the store or a client: nothing about them is known. */
export type Values = Readonly<Record<string, unknown>>;

export type PropOf<Declared> = Declared extends Field<unknown, infer Prop> ? Prop : never;

/** The props that a view gets for these fields. */
export type PropsOf<F extends Fields> = { [Name in keyof F]: PropOf<F[Name]> };

/** The values that are stored for these fields. */
export type StoredOf<F extends Fields> = { [Name in keyof F]: F[Name]["type"]["empty"] };

/** Makes a field of a type, for functions such as `field.text`. */
export function createField<Options extends FieldOptions, Stored, Prop>(
  type: FieldType<Options, Stored, Prop>,
  options: Options,
): Field<Stored, Prop> {
  return { type, options: options as FieldOptions<Stored> };
}
