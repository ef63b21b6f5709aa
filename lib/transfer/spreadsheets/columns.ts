import { storedFields } from "#lib/api/present";
import { uniqueFieldsOf } from "#lib/content/unique";
import type { Field } from "#lib/fields/contract";
import { reference } from "#lib/fields/reference/index";
import { select } from "#lib/fields/select/index";
import { text } from "#lib/fields/text/index";
import { labelOf } from "#lib/fields/values";
import { type EntryType, isOwned } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { Refusal } from "#lib/operations/refusal";
import { fold } from "#lib/queries/search-text";

/** What a column of a spreadsheet can stand for: a field, or something that every entry has. */
export interface Target {
  /** The heading in an export. */
  readonly name: string;
  readonly label: string;
  readonly field: Field;
  readonly builtIn?: "id" | "slug" | "locale" | "parent";
}

/** Without case, accents, spaces and punctuation. One that is only punctuation stays. */
export const looseHeading = (heading: string): string =>
  fold(heading).replace(/[^\p{L}\p{M}\p{N}]/gu, "") || heading.trim();

export function entityNamed({ types }: Model, key: string): EntryType {
  const entities = [...types.values()].filter(({ entity }) => entity);
  const type = entities.find((one) => one.key === key);
  if (type) return type;
  throw new Refusal(
    "not-found",
    `The site has no entity "${key}". It has ${entities.map((one) => one.key).join(", ")}.`,
  );
}

/** In the order of an export. A field keeps its name, and what is built in gives way. */
export function targetsOf({ locales }: Model, type: EntryType): Target[] {
  const builtIn = (name: NonNullable<Target["builtIn"]>, label: string, field: Field): Target => ({
    name: name in type.fields ? `entry.${name}` : name,
    label,
    field,
    builtIn: name,
  });
  return [
    builtIn("id", "Entry id", text()),
    ...(type.entity?.slug ? [builtIn("slug", type.entity.slugLabel, text())] : []),
    ...(type.isLocalized
      ? [
          builtIn(
            "locale",
            "Language",
            select({ options: locales.map(({ code, label }) => ({ value: code, label })) }),
          ),
        ]
      : []),
    ...(isOwned(type) ? [builtIn("parent", "Belongs to", reference(type.parents, { required: true }))] : []),
    ...Object.entries(storedFields(type.fields)).map(([name, field]) => ({
      name,
      field,
      label: labelOf(name, field.options),
    })),
  ];
}

/** What a row can find its entry by. */
export function keysOf(type: EntryType, targets: readonly Target[]): Target[] {
  return targets.filter(({ name, builtIn }) =>
    builtIn
      ? builtIn === "id" || (builtIn === "slug" && type.entity?.slug?.unique)
      : uniqueFieldsOf(type).includes(name),
  );
}

/** By name, then by a label that only one has. A remark in brackets, as in "Salary (GBP)", is passed over. */
export function targetCalled(targets: readonly Target[], heading: string): Target | undefined {
  for (const key of new Set([heading, heading.replace(/\s*[([].*[)\]]\W*$/, "")].map(looseHeading))) {
    const labelled = targets.filter(({ label }) => looseHeading(label) === key);
    const found =
      targets.find(({ name }) => name === heading) ??
      targets.find(({ name }) => looseHeading(name) === key) ??
      (labelled.length === 1 ? labelled[0] : undefined);
    if (found) return found;
  }
  return undefined;
}
