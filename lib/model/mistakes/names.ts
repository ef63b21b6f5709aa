import { earlierNames, type FieldSet } from "#lib/fields/field-set";
import type { Declaration } from "../place";

const KEY = /^[a-zA-Z][\w-]{0,62}$/;
const KEY_RULE = "must start with a letter, and have at most 63 letters, digits, hyphens and underscores.";

type Named = Pick<FieldSet, "key" | "renamedFrom"> & Partial<Declaration>;

/** The mistakes in the keys of some declarations, and those that `inspect` finds, each with its place. */
export function check<Item extends Named>(
  kind: string,
  items: readonly Item[],
  inspect: (item: Item) => string[] = () => [],
): string[] {
  return items.flatMap((item, index) => {
    const earlier = items.slice(0, index).find(({ key }) => key === item.key);
    return [
      ...when(!KEY.test(item.key), `The key ${KEY_RULE}`),
      ...when(earlier === item, "It is listed twice."),
      ...when(earlier && earlier !== item, `The key is already used at ${earlier?.place}.`),
      ...inRenames(item, items),
      ...inspect(item),
    ].map((text) => `${item.place}: ${kind} "${item.key}": ${text}`);
  });
}

export function when(isWrong: unknown, mistake: string): string[] {
  return isWrong ? [mistake] : [];
}

export function inName(name: string, reserved: readonly string[] = []): string[] {
  if (reserved.includes(name) || name in Object.prototype) return ["This name is reserved."];
  return when(!KEY.test(name), `The name ${KEY_RULE}`);
}

/** A stored value under a name must belong to one declaration. */
export function inRenames(item: Named, all: readonly Named[]): string[] {
  const others = all.filter(({ key }) => key !== item.key);
  const claimed = [item.key, ...others.flatMap((other) => [other.key, ...earlierNames(other)])];
  return earlierNames(item)
    .filter((name) => claimed.includes(name))
    .map((name) => `It is renamed from "${name}", which is still in use.`);
}

/** The message of whatever the work throws. */
export function failureOf(work: () => unknown): string[] {
  try {
    work();
    return [];
  } catch (error) {
    return [error instanceof Error ? error.message : String(error)];
  }
}
