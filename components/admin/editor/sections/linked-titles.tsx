import type { ReactNode } from "react";
import { useAnswer, useServices } from "#components/ui/services";
import type { Fields, Values } from "#lib/fields/contract";
import type { Addressed } from "#lib/fields/descriptors";
import { isShown, readValue } from "#lib/fields/values";

const MAX_TITLES = 5;

/** The titles of the entries in the first field that refers to any. They stand for a component without words. */
export function LinkedTitles({ fields, values }: { fields: Fields; values: Values }): ReactNode {
  const { listChoices } = useServices();
  const [query] = Object.entries(fields).flatMap(([name, field]) => {
    const { address } = field.options as Addressed;
    const isWanted = field.type.relation && isShown(fields, name, values);
    const ids = (isWanted && field.type.links?.(readValue(field, values[name]))) || [];
    return address && ids.length > 0 ? { address, values: ids.slice(0, MAX_TITLES) } : [];
  });
  const { outcome } = useAnswer(query, listChoices);
  const choices = outcome?.ok ? outcome.value.choices : [];
  return query?.values.flatMap((id) => choices.find(({ value }) => value === id)?.label ?? []).join(", ");
}
