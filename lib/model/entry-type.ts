import type { z } from "zod";
import type { Fields, Values } from "#lib/fields/contract";
import { collectGroups, mapDeep, type FieldGroup, type MapGroup } from "#lib/fields/groups";
import type { Problem } from "#lib/operations/refusal";
import type { Entity } from "./entity";

/** What the store needs to know about a type of entry. Pages, websites and entities all have one. */
export interface EntryType {
  readonly key: string;
  readonly label: string;
  readonly pluralLabel: string;
  /** The types that can be its parent. With none, its entries are always at the top. */
  readonly parents: readonly string[];
  /** Whether its entries are in the page tree. */
  readonly isPage: boolean;
  /** Whether each of its entries records a language. A page has that of its website instead. */
  readonly isLocalized: boolean;
  /** The declaration, unless it is a page or a website. */
  readonly entity?: Entity;
  /** The fields at the top of its data, which queries can use. */
  readonly fields: Fields;
  /** References to its own type that some tree follows. They must not form a cycle. */
  readonly treeFields: readonly string[];
  /** The structure that even an unfinished draft must have. */
  readonly structure: z.ZodType;
  titleOf(data: Values): string;
  /**
   * Replaces the values of each outermost group that the code declares for this data, and earlier keys with current
   * ones. Anything else in the data is kept.
   */
  mapGroups(data: Values, map: MapGroup): Values;
  /** What stands in the way of publishing, apart from the rules of fields. */
  problemsOf?(data: Values): Problem[];
  /** Changes what a copy should not share with its original. */
  dataForCopy?(data: Values): Values;
}

/** Replaces the values of every group in an entry, nested ones too. */
export function mapEntry(type: EntryType, data: Values, map: MapGroup): Values {
  return type.mapGroups(data, (group) => mapDeep(group, map));
}

export function groupsOf(type: EntryType, data: Values): FieldGroup[] {
  return collectGroups((map) => mapEntry(type, data, map));
}

/** Whether its entries belong to the child list of another. */
export function isOwned(type: EntryType | undefined): boolean {
  return type !== undefined && !type.isPage && type.parents.length > 0;
}

/** The types in its child lists. */
export function ownedTypes({ fields }: Pick<EntryType, "fields">): string[] {
  return Object.values(fields).flatMap(({ type, options }) => {
    const relation = type.relation?.(options);
    return relation?.kind === "children" ? relation.types : [];
  });
}
