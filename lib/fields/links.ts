import type { DeleteRule, LinkingOptions, Values } from "./contract";
import { slotsIn, type FieldGroup, type Slot } from "./groups";
import { readValue } from "./values";

/** A link from one of an entry's fields. */
export interface FoundLink {
  readonly slot: Slot;
  readonly target: string;
}

export function linksIn(groups: readonly FieldGroup[]): FoundLink[] {
  return slotsIn(groups, ({ type }) => type.links).flatMap((slot) => {
    const { field, value } = slot;
    return (field.type.links?.(readValue(field, value)) ?? []).map((target) => ({ slot, target }));
  });
}

export function deleteRuleOf({ field }: Pick<Slot, "field">): DeleteRule {
  return (field.options as LinkingOptions).onDelete ?? "restrict";
}

/** A group's values without their links to these entries. */
export function withoutLinks(group: FieldGroup, ids: ReadonlySet<string>): Values {
  const cleared = linksIn([group])
    .filter(({ target }) => ids.has(target))
    .map(({ slot: { name, field, value } }) => [
      name,
      field.type.withoutLinks?.(readValue(field, value), ids),
    ]);
  return { ...group.values, ...Object.fromEntries(cleared) };
}
