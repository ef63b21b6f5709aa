import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { keyOf, type Keyed } from "../relation";

export type ListingOptions = Pick<FieldOptions, "label" | "help" | "tab" | "group" | "showIf">;

export interface InverseOptions extends ListingOptions {
  readonly of: string;
  readonly field: string;
}

/** What the types that show other entries, and store nothing, share. */
export const storesNothing = {
  shape: z.null(),
  empty: null,
  isEmpty: (): boolean => true,
  toText: (): string => "",
  toProp: (): null => null,
} as const;

export const inverseType: FieldType<InverseOptions, null, null> = {
  ...storesNothing,
  name: "inverse",
  relation: ({ of, field }) => ({ kind: "from", types: [of], field }),
};

/** The other end of a reference: the entries of an entity whose field leads to this one. Read it with `include`. */
export function inverse(entity: Keyed, field: string, options: ListingOptions = {}): Field<null, null> {
  return createField(inverseType, { ...options, of: keyOf(entity), field });
}
