import { isSameJson } from "#lib/content/canonical-json";
import type { Values } from "#lib/fields/contract";

export function changedFields(before: Values, after: Values): string[] {
  return Object.keys({ ...before, ...after }).filter((name) => !isSameJson(before[name], after[name]));
}

/** `current`, with the fields that a write has changed. The later write wins a field, and no clock is asked. */
export function mergeFields<Fields extends Values>(before: Fields, after: Fields, current: Fields): Fields {
  const changes = changedFields(before, after).map((name) => [name, after[name]]);
  const merged = Object.entries({ ...current, ...Object.fromEntries(changes) });
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined)) as Fields;
}

/** The fields in which `mergeFields` replaces a value that the write never saw. */
export function overwrittenFields(before: Values, after: Values, current: Values): string[] {
  return changedFields(before, after).filter(
    (name) => ![before, after].some((one) => isSameJson(one[name], current[name])),
  );
}
