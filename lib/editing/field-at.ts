import type { Values } from "#lib/fields/contract";
import { type FieldGroup, groupsIn, mapDeep, type Slot, slotsIn } from "#lib/fields/groups";
import { defaultsOf } from "#lib/fields/nested/model";
import { readValue } from "#lib/fields/values";
import type { Path } from "#lib/operations/refusal";

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((step, index) => path[index] === step);

const isSamePath = (one: Path, other: Path): boolean => one.length === other.length && startsWith(one, other);

/** A form shows a default, and the fields of a required nested model, before anything is stored for them. */
function filledTowards(group: FieldGroup, path: Path): Values {
  const name = String(path[group.path.length]);
  const field = startsWith(path, group.path) ? group.fields[name] : undefined;
  if (!field?.type.mapItems) return group.values;
  const [model] = field.options.required ? (field.type.models?.(field.options) ?? []) : [];
  const value = readValue(field, group.values[name]) ?? (model ? defaultsOf(model.fields) : null);
  return { ...group.values, [name]: value };
}

/** The field at a path in or below a group. It is undefined once the item that held it has been removed. */
export function findField(group: FieldGroup, path: Path): Slot | undefined {
  const values = mapDeep(group, (inner) => filledTowards(inner, path));
  return slotsIn(groupsIn({ ...group, values })).find((slot) => isSamePath(slot.path, path));
}

/** A group's values, with a change to the field at a path in or below it. */
export function changeField(group: FieldGroup, path: Path, change: (value: unknown) => unknown): Values {
  const name = String(path.at(-1));
  return mapDeep(group, (inner) => {
    const values = filledTowards(inner, path);
    const field = isSamePath([...inner.path, name], path) ? inner.fields[name] : undefined;
    return field ? { ...values, [name]: change(readValue(field, values[name])) } : values;
  });
}
