import { isRecord, isSameJson } from "#lib/content/canonical-json";

// An edit copies only the way to what it changes. These functions pass over the parts that two versions share, so
// a key costs the same in a long page as in a short one.

type Holder = Record<string, unknown>;

/** A value with the keys and indexes that lead to it. Without a value, the key is removed. */
export type Change = readonly [path: readonly string[], value?: unknown];

/** The keys by which two values can be compared part by part, if they can. */
function keysOfBoth(a: unknown, b: unknown): string[] | undefined {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length ? Object.keys(a) : undefined;
  if (!isRecord(a) || !isRecord(b) || "toJSON" in a || "toJSON" in b) return undefined;
  return [...Object.keys(a), ...Object.keys(b).filter((key) => !Object.hasOwn(a, key))];
}

const partOf = (holder: unknown, key: string): unknown =>
  Object.hasOwn(holder as Holder, key) ? (holder as Holder)[key] : undefined;

/** Gives the answer of `isSameJson`. */
export function isUnchanged(from: unknown, to: unknown): boolean {
  if (from === to) return true;
  const keys = keysOfBoth(from, to);
  if (keys) return keys.every((key) => isUnchanged(partOf(from, key), partOf(to, key)));
  return !Array.isArray(from) && !Array.isArray(to) && isSameJson(from, to);
}

export function changesBetween(from: unknown, to: unknown, path: readonly string[] = []): Change[] {
  if (from === to) return [];
  const keys = keysOfBoth(from, to);
  if (!keys) return [to === undefined ? [path] : [path, to]];
  return keys.flatMap((key) => changesBetween(partOf(from, key), partOf(to, key), [...path, key]));
}

/** Leaves `from` as it was, and shares with it whatever the changes don't touch. */
export function withChanges<Value>(from: Value, changes: readonly Change[]): Value {
  const set = (holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown => {
    if (key === undefined) return value;
    const part = set(partOf(holder, key), rest, value);
    if (Array.isArray(holder)) return holder.with(Number(key), part);
    const copy = { ...(holder as Holder), [key]: part };
    if (part === undefined) delete copy[key];
    return copy;
  };
  return changes.reduce((result, [path, value]) => set(result, path, value) as Value, from);
}

/** Equals `fresh`, and is made of the parts of `known` wherever those are equal. */
export function sharingWith<Value>(known: Value, fresh: Value): Value {
  if (isUnchanged(known, fresh)) return known;
  if (!keysOfBoth(known, fresh)) return fresh;
  const parts = Object.entries(fresh as Holder).map(
    ([key, part]) => [key, sharingWith(partOf(known, key), part)] as const,
  );
  return (Array.isArray(fresh) ? parts.map(([, part]) => part) : Object.fromEntries(parts)) as Value;
}
