import { z } from "zod";
import type { StoredOf, Fields, Values } from "#lib/fields/contract";
import { groupOf } from "#lib/fields/groups";
import { markedAs, shorten } from "#lib/fields/summary";
import { readValue, readValues, toText } from "#lib/fields/values";
import { mapSections, sectionProblems, sectionsShape } from "#lib/pages/sections";
import type { Entity } from "./entity";
import type { EntryType } from "./entry-type";
import { perEntrySections } from "./detail-layout";
import type { PageParts } from "./model";

/** The entry type of an entity. Some of it depends on what the rest of the site declares. */
export function entityType(
  entity: Entity,
  parts: PageParts,
  links: Pick<EntryType, "parents" | "treeFields" | "isLocalized">,
): EntryType {
  const { key, label, pluralLabel, fields } = entity;
  const sections = perEntrySections(parts, key);
  const titleName = markedAs(fields, "title") ?? Object.keys(fields)[0] ?? "";
  const titleField = entity.title ? undefined : fields[titleName];
  return {
    ...{ key, label, pluralLabel, entity, fields, ...links },
    isPage: false,
    structure: z.looseObject({ sections: sectionsShape }),
    titleOf(data) {
      if (entity.title) return shorten(entity.title(readValues(fields, data) as StoredOf<Fields>));
      return entity.singleton || !titleField ? label : shorten(toText(titleField, data[titleName]));
    },
    mapGroups({ sections: stored, ...values }, map) {
      const own = map(groupOf(entity, values));
      return { ...own, ...mapSections(parts, sections, { sections: stored }, map) };
    },
    problemsOf: (data) => sectionProblems(parts, sections, data, false),
    dataForCopy(data): Values {
      const copied = withoutUnique(entity, data);
      if (titleField?.type.name !== "text") return copied;
      return { ...copied, [titleName]: `${String(readValue(titleField, data[titleName]))} (copy)` };
    },
  };
}

/** A copy can't share these values with its original. */
export function withoutUnique({ fields }: Pick<EntryType, "fields">, data: Values): Values {
  return Object.fromEntries(Object.entries(data).filter(([name]) => !fields[name]?.options.unique));
}
