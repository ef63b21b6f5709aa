import { z } from "zod";
import type { Fields, StoredOf } from "#lib/fields/contract";
import { readValues, toText } from "#lib/fields/values";
import type { EntryType } from "./entry-type";
import { placeOfCall, type Declaration } from "./place";

export interface EntityOptions<F extends Fields> {
  readonly label: string;
  readonly fields: F;
  /** Defaults to the text of the first field. */
  title?(values: StoredOf<F>): string;
}

/** A type of entry that is data rather than a page. */
export interface Entity<F extends Fields = Fields> extends Declaration, EntryType {
  readonly fields: F;
}

/** Declares an entity type. Its entries have drafts, revisions and releases, as pages do. */
export function defineEntity<F extends Fields>(
  key: string,
  { label, fields, title }: EntityOptions<F>,
): Entity<F> {
  const [first] = Object.entries(fields);
  return {
    key,
    place: placeOfCall(defineEntity),
    label,
    fields,
    parents: [],
    isPage: false,
    structure: z.looseObject({}),
    titleOf(data) {
      if (title) return title(readValues(fields, data) as StoredOf<F>);
      return first ? toText(first[1], data[first[0]]) : "";
    },
    groupsOf: (data) => [{ path: [], labels: [], fields, values: data }],
  };
}
