import { readValue } from "#lib/fields/values";
import type { FieldGroup } from "#lib/model/entry-type";

/** The entries that these fields link to, each with the path of its field. */
export function linksIn(groups: readonly FieldGroup[]): { path: string; target: string }[] {
  return groups.flatMap(({ path, fields, values }) =>
    Object.entries(fields).flatMap(([name, field]) =>
      (field.type.links?.(readValue(field, values[name])) ?? []).map((target) => ({
        path: [...path, name].join("."),
        target,
      })),
    ),
  );
}
