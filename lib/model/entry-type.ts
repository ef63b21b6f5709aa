import type { z } from "zod";
import type { Fields, Values } from "#lib/fields/contract";
import type { Path, Problem } from "#lib/operations/refusal";

/** Some fields of an entry, with their values and their place in its data. */
export interface FieldGroup {
  readonly path: Path;
  /** The labels that lead to the group. */
  readonly labels: readonly string[];
  readonly fields: Fields;
  readonly values: Values;
}

/** What the store needs to know about a type of entry. Pages, websites and entities all have one. */
export interface EntryType {
  readonly key: string;
  readonly label: string;
  /** The types that can be its parent. With none, its entries are always at the top. */
  readonly parents: readonly string[];
  /** Whether its entries have a slug and an address. */
  readonly isPage: boolean;
  /** The structure that even an unfinished draft must have. */
  readonly structure: z.ZodType;
  titleOf(data: Values): string;
  /** The groups that the code declares for this data. Anything else in the data is kept, and ignored. */
  groupsOf(data: Values): FieldGroup[];
  /** What stands in the way of publishing, apart from the rules of single fields. */
  problemsOf?(data: Values): Problem[];
  /** Changes what a copy should not share with its original. */
  dataForCopy?(data: Values): Values;
}
