import { checkCounts } from "#lib/fields/counts";
import { keyOf } from "#lib/fields/relation";
import type { Layout, Section } from "../layout";
import type { Model } from "../model";
import { inName, when } from "./names";

export function inLayout(layout: Layout, layouts: readonly Layout[], model: Model): string[] {
  return [
    ...inSharedFields(layout, layouts),
    ...inDetail(layout, model),
    ...when(
      layout.detail && layout === layouts[0],
      "A detail layout can't be the first, which is the default.",
    ),
    ...Object.entries({ ...layout.sections, ...layout.detail?.sections }).flatMap(([name, section]) =>
      [...inName(name), ...inSection(section, model)].map((text) => `section "${name}": ${text}`),
    ),
  ];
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

function inSection({ allow, ...counts }: Section, { components }: Model): string[] {
  const unknown = typeof allow === "object" ? allow.map(keyOf).filter((key) => !components.has(key)) : [];
  return [
    ...unknown.map((key) => `It allows the component "${key}", which no module lists.`),
    ...checkCounts(counts),
  ];
}

function inDetail({ detail }: Layout, { types }: Model): string[] {
  if (!detail) return [];
  const { entity, route = "{slug}", sections } = detail;
  return [
    ...when(!types.has(entity.key), `It shows the entity "${entity.key}", which no module lists.`),
    ...when(
      route === "{slug}" && !entity.slug?.unique,
      `Its route needs slug: { unique: true } on "${entity.key}".`,
    ),
    ...when(route === "{id}/{slug}" && !entity.slug, `Its route needs a slug on "${entity.key}".`),
    ...when(
      typeof route === "string" && !["{slug}", "{id}/{slug}"].includes(route),
      'A route is "{slug}", "{id}/{slug}" or { paths, find }.',
    ),
    ...when(
      Object.values(sections).some(({ inheritable }) => inheritable),
      "A perEntry section can't be inheritable.",
    ),
  ];
}
