import { z } from "zod";
import type { Fields } from "#lib/fields/contract";
import { labelOf, readValue } from "#lib/fields/values";
import type { EntryType, FieldGroup } from "#lib/model/entry-type";
import { allows, type Layout } from "#lib/model/layout";
import type { PageParts } from "#lib/model/model";
import type { Problem } from "#lib/operations/refusal";
import { PAGE, WEBSITE, type PageData } from "./page-data";
import { pageOnlyFields, seoFields, titleFields, websiteOnlyFields } from "./page-fields";

const values = z.record(z.string(), z.unknown());
const block = z.looseObject({ id: z.string().regex(/^[\w-]{1,64}$/), type: z.string(), fields: values });

const structure = z.looseObject({
  layout: z.string().optional(),
  fields: values.optional(),
  sections: z
    .record(z.string(), z.array(block))
    .refine((sections) => {
      const ids = Object.values(sections).flatMap((blocks) => blocks.map(({ id }) => id));
      return new Set(ids).size === ids.length;
    }, "Each block on a page needs an id of its own.")
    .optional(),
});

/** The built-in entry types. A website is a page at the top of the tree, with domains. */
export function pageTypes(parts: PageParts): EntryType[] {
  const define = (key: string, label: string, parents: string[], extra: Fields): EntryType => ({
    key,
    label,
    parents,
    isPage: true,
    structure,
    titleOf: (data) => readValue(titleFields.title, data.title),
    groupsOf: (data) => [
      { path: [], labels: [], fields: { ...titleFields, ...extra, ...seoFields }, values: data },
      ...layoutGroups(parts, data),
    ],
    problemsOf: (data) => sectionProblems(parts, data, parents.length > 0),
    dataForCopy: ({ domains, ...data }) => ({
      ...data,
      title: `${readValue(titleFields.title, data.title)} (copy)`,
    }),
  });
  return [
    define(WEBSITE, "Website", [], websiteOnlyFields),
    define(PAGE, "Page", [WEBSITE, PAGE], pageOnlyFields),
  ];
}

/** A page whose layout has left the code is shown in the default one. */
export function layoutOf({ layouts }: PageParts, data: PageData): Layout {
  const layout = layouts.get(data.layout ?? "") ?? layouts.values().next().value;
  if (!layout) throw new Error("A checked model has at least one layout.");
  return layout;
}

function layoutGroups(parts: PageParts, data: PageData): FieldGroup[] {
  const layout = layoutOf(parts, data);
  const groups: FieldGroup[] = [
    { path: ["fields"], labels: [], fields: layout.fields, values: data.fields ?? {} },
  ];
  for (const [name, section] of Object.entries(layout.sections)) {
    for (const { id, type, fields } of data.sections?.[name] ?? []) {
      const component = parts.components.get(type);
      if (!component) continue;
      const labels = [labelOf(name, section), component.label];
      groups.push({
        path: ["sections", name, id, "fields"],
        labels,
        fields: component.fields,
        values: fields,
      });
    }
  }
  return groups;
}

const components = (count: number): string => `${count} ${count === 1 ? "component" : "components"}`;

function sectionProblems(parts: PageParts, data: PageData, canInherit: boolean): Problem[] {
  const problems: Problem[] = [];
  if (data.layout !== undefined && !parts.layouts.has(data.layout)) {
    problems.push({
      path: ["layout"],
      place: "Layout",
      message: "This layout no longer exists. Choose another.",
    });
  }
  for (const [name, section] of Object.entries(layoutOf(parts, data).sections)) {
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
