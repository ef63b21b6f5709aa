import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType, type LinkTarget } from "../contract";
import type { Keyed } from "../relation";
import { checkTargets, targetKeys, type PickingOptions, type Targets } from "./targets";

export interface ReferenceOptions extends FieldOptions<string | null>, PickingOptions {}

export const referenceType: FieldType<ReferenceOptions & Targets, string | null, LinkTarget | null> = {
  name: "reference",
  shape: z.uuid().toLowerCase().nullable(),
  empty: null,
  column: "id",
  isEmpty: (id) => id === null,
  tidy: (id) => id,
  check: (id, _options, context) => checkTargets([id ?? ""], [context.published], context),
  toText: (id) => (id === null ? "" : "An entry"),
  toProp: (id, findTarget) => (id && findTarget(id)) || null,
  links: (id) => (id === null ? [] : [id]),
  withoutLinks: (id, gone) => (id !== null && gone.has(id) ? null : id),
  relation: ({ to }) => ({ kind: "to", types: to, isList: false }),
};

/** One entry of the given types, stored as its id. A view gets null while it is not published. */
export function reference(
  to: Keyed | readonly Keyed[],
  options: ReferenceOptions = {},
): Field<string | null, LinkTarget | null> {
  return createField(referenceType, { ...options, to: targetKeys(to) });
}
