import { createField, type Field, type FieldType } from "../contract";
import { checkCounts, type CountOptions } from "../counts";
import { storesNothing, type ListingOptions } from "../inverse";
import { keyOf, type Keyed } from "../relation";

export interface ChildrenOptions extends ListingOptions, CountOptions {}

export const childrenType: FieldType<ChildrenOptions & { readonly of: string }, null, null> = {
  ...storesNothing,
  name: "children",
  relation: ({ of }) => ({ kind: "children", types: [of] }),
  checkOptions: checkCounts,
};

/** Entries that this one owns. They are published, copied and deleted with it. Read them with `include`. */
export function children(entity: Keyed, options: ChildrenOptions = {}): Field<null, null> {
  return createField(childrenType, { ...options, of: keyOf(entity) });
}
