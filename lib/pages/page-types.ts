import { z } from "zod";
import { RESERVED_SLUGS } from "#lib/content/slugs";
import type { Fields, Values } from "#lib/fields/contract";
import { findByKey } from "#lib/fields/field-set";
import { groupOf, type MapGroup } from "#lib/fields/groups";
import { readValue } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import type { Layout } from "#lib/model/layout";
import type { PageParts } from "#lib/model/model";
import type { Problem } from "#lib/operations/refusal";
import { PAGE, WEBSITE, type PageData } from "./page-data";
import { pageOnlyFields, seoFields, titleFields, websiteOnlyFields } from "./page-fields";
import { mapSections, sectionProblems, sectionsShape } from "./sections";

const structure = z.looseObject({
  layout: z.string().optional(),
  fields: z.record(z.string(), z.unknown()).optional(),
  sections: sectionsShape,
});

const RESERVED_PREFIX: Problem = {
  path: ["prefix"],
  place: "Path prefix",
  message: "This is reserved for a route. Choose another.",
};

/** The built-in entry types. A website is a page at the top of the tree, with domains. */
export function pageTypes(parts: PageParts): EntryType[] {
  const define = (key: string, label: string, parents: string[], fields: Fields): EntryType => ({
    ...{ key, label, parents, fields, structure },
    pluralLabel: `${label}s`,
    isPage: true,
    isLocalized: false,
    treeFields: [],
    titleOf: (data) => readValue(titleFields.title, data.title),
    mapGroups: (data, map) => mapPage(parts, fields, data, map),
    problemsOf: (data) => [
      ...layoutProblems(parts, data, key),
      ...(key === WEBSITE && RESERVED_SLUGS.includes(String(data.prefix)) ? [RESERVED_PREFIX] : []),
      ...sectionProblems(parts, layoutOf(parts, data).sections, data, key === PAGE),
    ],
    dataForCopy: ({ domains, ...data }) => ({
      ...data,
      title: `${readValue(titleFields.title, data.title)} (copy)`,
    }),
  });
  return [
    define(WEBSITE, "Website", [], { ...titleFields, ...websiteOnlyFields, ...seoFields }),
    define(PAGE, "Page", [WEBSITE, PAGE], { ...titleFields, ...pageOnlyFields, ...seoFields }),
  ];
}

/** A page whose layout has left the code is shown in the default one. */
export function layoutOf({ layouts }: PageParts, data: PageData): Layout {
  const layout = findByKey(layouts.values(), data.layout) ?? layouts.values().next().value;
  if (!layout) throw new Error("A checked model has at least one layout.");
  return layout;
}

function mapPage(parts: PageParts, own: Fields, data: PageData, map: MapGroup): Values {
  const { layout: key, fields: stored, sections, ...values } = data;
  const layout = layoutOf(parts, data);
  const mapped = map({ path: [], labels: [], fields: own, values });
  const fields = map({ ...groupOf(layout, stored ?? {}), path: ["fields"] });
  return {
    ...mapped,
    ...(key !== undefined && { layout: findByKey(parts.layouts.values(), key)?.key ?? key }),
    ...((stored || Object.keys(fields).length > 0) && { fields }),
    ...mapSections(parts, layout.sections, data, map),
  };
}

function layoutProblems(parts: PageParts, data: PageData, type: string): Problem[] {
  const at = { path: ["layout"], place: "Layout" };
  if (data.layout !== undefined && !parts.layouts.has(data.layout)) {
    return [{ ...at, message: "This layout no longer exists. Choose another." }];
  }
  const isTemplate = layoutOf(parts, data).detail !== undefined;
  return isTemplate && type === WEBSITE
    ? [{ ...at, message: "A website can't be a template. Choose another." }]
    : [];
}
