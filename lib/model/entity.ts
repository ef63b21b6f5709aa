import type { ComponentType } from "react";
import type { Fields, StoredOf } from "#lib/fields/contract";
import type { FieldSet, FieldSetOptions } from "#lib/fields/field-set";
import { labelOf } from "#lib/fields/values";
import type { OrderBy } from "#lib/queries/query";
import { placeOfCall, type Declaration } from "./place";

export interface SlugOptions<F extends Fields = Fields> {
  /** Authors can change it. Until they do, or publish, it follows its source. Otherwise it always does. */
  readonly typed?: boolean;
  /** A generated slug that is taken gets a number, and a typed one is refused. */
  readonly unique?: boolean;
  /** The text that it is made from. Defaults to the title. */
  from?(values: StoredOf<F>): string;
}

/**
 * Where an entity's entries are written. "from-author": on the author alone. "to-author": on instances too, which
 * hand them to the author and keep no copy. "both-ways": anywhere, and a change reaches every server.
 */
export const DIRECTIONS = ["from-author", "to-author", "both-ways"] as const;
/** Which way a list is ordered. */
export type Direction = (typeof DIRECTIONS)[number];

export interface FeedOptions<Name extends string = string> {
  /** The date field to order by. By default, it is the time of publishing. */
  readonly date?: Name;
  /** Defaults to the field marked `preview: "description"`. */
  readonly summary?: Name;
  /** Up to 200. Defaults to 20. */
  readonly limit?: number;
}

export interface EntityOptions<F extends Fields = Fields> extends FieldSetOptions<F> {
  /** Defaults to the key, in words. */
  readonly label?: string;
  /** Defaults to the label with an English plural ending. */
  readonly pluralLabel?: string;
  readonly description?: string;
  /** For the menu, when no app lists the entity. */
  readonly icon?: ComponentType;
  readonly fields: F;
  /** Defaults to the field marked `preview: "title"`, or the one called "title", or the first. */
  title?(values: StoredOf<F>): string;
  /** What authors call the title, such as "Name". */
  readonly titleLabel?: string;
  /** Without this, entries have no slug. */
  readonly slug?: SlugOptions<F>;
  /** What authors call the slug, such as "Code". */
  readonly slugLabel?: string;
  /** With "full", authors order all entries. With "partial", they pin some, and the rest follow `orderBy`. */
  readonly ordering?: "none" | "full" | "partial";
  /** The natural order. Defaults to the title. */
  readonly orderBy?: OrderBy<NoInfer<F>>;
  /** An explicit save also publishes, if the actor may. An autosave never does. */
  readonly publishOnSave?: boolean;
  /** Defaults to "from-author". "both-ways" implies `publishOnSave`. */
  readonly direction?: Direction;
  /** Visitors find its entries by the site's search: by all their text, or by their title and the fields listed. */
  readonly siteSearch?: boolean | readonly (keyof NoInfer<F> & string)[];
  /** Each website has an Atom feed of its newest entries, at /feeds/KEY.xml. */
  readonly feed?: boolean | FeedOptions<keyof NoInfer<F> & string>;
  /** A revision must be approved before it is published. */
  readonly requiresApproval?: boolean;
  /** Its entries can be translated into the site's `locales`. Slugs and unique fields are unique in each. */
  readonly localized?: boolean;
  /** There is one entry, which can't be deleted or duplicated. */
  readonly singleton?: boolean;
  /** Values for a new entry that a field's fixed `default` can't give, such as today's date. */
  initial?(): Partial<StoredOf<NoInfer<F>>>;
}

/** A type of entry that is data rather than a page. */
export interface Entity<F extends Fields = Fields, Key extends string = string>
  extends
    Declaration,
    Omit<EntityOptions<F>, "label" | "orderBy" | "siteSearch" | "feed" | keyof FieldSet>,
    FieldSet<F> {
  readonly key: Key;
  readonly pluralLabel: string;
  readonly titleLabel: string;
  readonly slugLabel: string;
  readonly orderBy?: OrderBy;
  readonly siteSearch?: boolean | readonly string[];
  readonly feed?: boolean | FeedOptions;
}

/** Declares an entity type. Its entries have drafts, revisions and releases, as pages do. */
export function defineEntity<Key extends string, F extends Fields>(
  key: Key,
  options: EntityOptions<F>,
): Entity<F, Key> {
  const { fields, titleLabel = fields.title?.options.label ?? "Title", slugLabel = "Slug" } = options;
  const label = labelOf(key, options);
  const title = fields.title && { ...fields.title, options: { label: titleLabel, ...fields.title.options } };
  return {
    pluralLabel: options.singleton ? label : pluralOf(label),
    ...options,
    ...(options.direction === "both-ways" && { publishOnSave: true }),
    ...{ key, label, titleLabel, slugLabel },
    kind: "entity",
    place: placeOfCall(defineEntity),
    fields: title ? { ...fields, title } : fields,
  };
}

function pluralOf(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(s|x|z|ch|sh)$/.test(word) ? `${word}es` : `${word}s`;
}
