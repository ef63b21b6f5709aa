import { z } from "zod";
import type { Values } from "#lib/fields/contract";
import { findByKey } from "#lib/fields/field-set";
import { groupOf, type MapGroup } from "#lib/fields/groups";
import { labelOf } from "#lib/fields/values";
import { allows, type Sections } from "#lib/model/layout";
import type { PageParts } from "#lib/model/model";
import type { Problem } from "#lib/operations/refusal";
import type { Block, PageData } from "./page-data";

const block = z.looseObject({
  id: z.string().regex(/^[\w-]{1,64}$/),
  type: z.string(),
  fields: z.record(z.string(), z.unknown()),
});

export const sectionsShape = z
  .record(z.string(), z.array(block))
  .refine((sections) => {
    const ids = Object.values(sections).flatMap((blocks) => blocks.map(({ id }) => id));
    return new Set(ids).size === ids.length;
  }, "Each block on a page needs an id of its own.")
  .optional();

/** Replaces the fields of each block. Those in sections that are not declared here count as hidden. */
export function mapSections(
  { components }: PageParts,
  declared: Sections,
  data: Values,
  map: MapGroup,
): Pick<PageData, "sections"> {
  const mapBlock = (name: string, block: Block): Block => {
    const component = components.get(block.type) ?? findByKey(components.values(), block.type);
    if (!component) return block;
    const fields = map({
      ...groupOf(component, block.fields),
      path: ["sections", name, block.id, "fields"],
      labels: [labelOf(name, declared[name] ?? {}), component.label],
      isHidden: !Object.hasOwn(declared, name),
    });
    return { ...block, type: component.key, fields };
  };
  const { sections } = data as PageData;
  if (!sections) return {};
  const names = new Set([...Object.keys(declared), ...Object.keys(sections)]);
  const mapped = [...names]
    .filter((name) => Object.hasOwn(sections, name))
    .map((name) => [name, sections[name]?.map((block) => mapBlock(name, block))]);
  return { sections: Object.fromEntries(mapped) };
}

const components = (count: number): string => `${count} ${count === 1 ? "component" : "components"}`;

export function sectionProblems(
  parts: PageParts,
  declared: Sections,
  data: PageData,
  canInherit: boolean,
): Problem[] {
  const problems: Problem[] = [];
  for (const [name, section] of Object.entries(declared)) {
    const own = data.sections?.[name];
    if (own === undefined && section.inheritable && canInherit) continue;
    const { min = 0, max = Infinity } = section;
    const blocks = own ?? [];
    const at = { path: ["sections", name], place: labelOf(name, section) };
    if (blocks.length < min) problems.push({ ...at, message: `Add at least ${components(min)}.` });
    if (blocks.length > max) problems.push({ ...at, message: `Keep at most ${components(max)}.` });
    for (const { id, type } of blocks) {
      const component = parts.components.get(type);
      if (!component || allows(section, component)) continue;
      problems.push({
        path: [...at.path, id],
        place: `${at.place} › ${component.label}`,
        message: "This section does not allow this component. Move or remove it.",
      });
    }
  }
  return problems;
}
