import type { Fields } from "#lib/fields/contract";
import { publishingSchema } from "#lib/fields/values";
import { PAGE, WEBSITE } from "#lib/pages/page-data";
import { keyOf, type Layout, type Section } from "./layout";
import { CONTENT_EVENTS, type Listener } from "./listener";
import type { Declaration } from "./place";
import type { Module, Site } from "./site";

const KEY = /^[a-zA-Z][\w-]{0,62}$/;
const KEY_RULE = "must start with a letter, and have at most 63 letters, digits, hyphens and underscores.";
const BUILT_IN_TYPES = [WEBSITE, PAGE, "asset"];
/** React keeps the first two props for itself, and a layout's view gets the third from Footlight. */
const RESERVED_PROPS = ["key", "ref", "sections"];

/** Every mistake in a site's declarations, each as one line that starts with its place. */
export function findMistakes(site: Site): string[] {
  const all = <Kind extends Exclude<keyof Module, keyof Declaration>>(kind: Kind): Module[Kind][number][] =>
    site.modules.flatMap((module): readonly Module[Kind][number][] => module[kind]);
  const componentKeys = all("components").map(keyOf);
  const typeKeys = [WEBSITE, PAGE, ...all("entities").map(keyOf)];
  return [
    ...check("module", site.modules),
    ...check("component", all("components"), ({ fields }) => inFields(fields, RESERVED_PROPS)),
    ...check("layout", all("layouts"), (layout) => [
      ...inFields(layout.fields, RESERVED_PROPS),
      ...inSharedFields(layout, all("layouts")),
      ...Object.entries(layout.sections).flatMap(([name, section]) =>
        [...inName(name), ...inSection(section, componentKeys)].map((text) => `section "${name}": ${text}`),
      ),
    ]),
    ...check("entity", all("entities"), ({ key, fields }) => [
      ...(BUILT_IN_TYPES.includes(key) ? ["A built-in type has this key."] : []),
      ...inFields(fields, []),
    ]),
    ...check("listener", all("listeners"), (listener) => inListener(listener, typeKeys)),
    ...check("job", all("jobs")),
    ...check("seed", all("seeds")),
    ...(all("layouts").length === 0 ? [`${site.place}: The site's modules declare no layout.`] : []),
  ];
}

function check<Item extends Declaration>(
  kind: string,
  items: readonly Item[],
  inspect: (item: Item) => string[] = () => [],
): string[] {
  return items.flatMap((item, index) => {
    const earlier = items.slice(0, index).find(({ key }) => key === item.key);
    return [
      ...(KEY.test(item.key) ? [] : [`The key ${KEY_RULE}`]),
      ...(earlier === item ? ["It is listed twice."] : []),
      ...(earlier && earlier !== item ? [`The key is already used at ${earlier.place}.`] : []),
      ...inspect(item),
    ].map((text) => `${item.place}: ${kind} "${item.key}": ${text}`);
  });
}

function inName(name: string, reserved: readonly string[] = []): string[] {
  if (reserved.includes(name) || name in Object.prototype) return ["This name is reserved."];
  return KEY.test(name) ? [] : [`The name ${KEY_RULE}`];
}

function inFields(fields: Fields, reserved: readonly string[]): string[] {
  return Object.entries(fields).flatMap(([name, field]) => {
    const { type, options } = field;
    const inDefault =
      options.default === undefined ? undefined : publishingSchema(field).safeParse(options.default);
    return [
      ...inName(name, reserved),
      ...(type.checkOptions?.(options) ?? []),
      ...(inDefault?.error?.issues.map(({ message }) => `The default is not valid. ${message}`) ?? []),
    ].map((text) => `field "${name}": ${text}`);
  });
}

/** A page keeps its values, by name, when its layout changes. Two types under one name would lose a value. */
function inSharedFields(layout: Layout, layouts: readonly Layout[]): string[] {
  return layouts.slice(0, layouts.indexOf(layout)).flatMap((other) =>
    Object.entries(layout.fields)
      .filter(([name, { type }]) => (other.fields[name]?.type.name ?? type.name) !== type.name)
      .map(
        ([name]) => `field "${name}": The layout "${other.key}" has a field of this name and another type.`,
      ),
  );
}

function inSection({ allow, min = 0, max }: Section, componentKeys: readonly string[]): string[] {
  const unknown =
    typeof allow === "object" ? allow.map(keyOf).filter((key) => !componentKeys.includes(key)) : [];
  const areCounts = [min, max ?? 0].every((count) => Number.isInteger(count) && count >= 0);
  return [
    ...unknown.map((key) => `It allows the component "${key}", which no module lists.`),
    ...(areCounts ? [] : ["min and max must be whole numbers, 0 or above."]),
    ...(min > (max ?? Infinity) ? [`min (${min}) is above max (${max}).`] : []),
  ];
}

function inListener({ on, types = [] }: Listener, typeKeys: readonly string[]): string[] {
  return [
    ...on.filter((event) => !CONTENT_EVENTS.includes(event)).map((event) => `There is no event "${event}".`),
    ...types
      .map(keyOf)
      .filter((key) => !typeKeys.includes(key))
      .map((key) => `It listens to the type "${key}", which no module lists.`),
  ];
}
