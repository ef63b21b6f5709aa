import type { ReactNode } from "react";
import { type Filled, referredIds, useLinkedTitles } from "#components/ui/use-linked-titles";
import type { Fields, Values } from "#lib/fields/contract";
import { isShown } from "#lib/fields/values";

/** The titles of the entries in the first field that refers to any. They stand for a component without words. */
export function LinkedTitles({ fields, values }: { fields: Fields; values: Values }): ReactNode {
  const first = Object.entries(fields)
    .filter(([name]) => isShown(fields, name, values))
    .map(([name, field]): Filled => [field, values[name]])
    .find((one) => referredIds(one).length > 0);
  const titlesOf = useLinkedTitles(first ? [first] : []);
  return first && titlesOf(first);
}
