import { findVisible } from "#lib/access/visibility";
import type { Head } from "#lib/content/heads";
import { linksOf } from "#lib/content/point-heads";
import { collectionType } from "#lib/fields/collection/index";
import { itemsIn, modelOfItem } from "#lib/fields/collection/items";
import type { Fields, Values } from "#lib/fields/contract";
import type { FieldGroup } from "#lib/fields/groups";
import type { Nesting } from "#lib/fields/nested/model";
import { storedFileType } from "#lib/fields/stored-file/index";
import { isShown, mapFields, readValue, readValues } from "#lib/fields/values";
import { perEntrySections } from "#lib/model/detail-layout";
import { mapEntry } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { isVisitor } from "#lib/operations/actor";
import { refuseInput } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import type { PageData } from "#lib/pages/page-data";
import { layoutOf } from "#lib/pages/page-types";
import { findTargets } from "#lib/pages/targets";
import type { Entry } from "#lib/queries/entry";

/** An entry, as the API gives it. */
export interface Presented extends Omit<Entry, "data" | "props"> {
  readonly data: Values;
}

const MAX_REFERENCES = 1000;

/** With `names`, `data` has only those fields. */
export async function present(
  scope: Scope,
  heads: readonly Head[],
  names?: readonly string[],
): Promise<Presented[]> {
  const findTarget = await findTargets(scope, [], heads);
  return heads.map((head) => {
    const {
      id,
      type,
      revision,
      parent,
      slug,
      title,
      locale,
      translationGroup: translationOf,
      updatedAt,
    } = head;
    const url = findTarget(id)?.url;
    const data = Object.entries(dataOf(scope, head)).filter(([name]) => names?.includes(name) ?? true);
    return {
      ...{ id, type, revision, parent, slug, title, locale, translationOf, updatedAt },
      url: url ? new URL(url, scope.root.origin).href : null,
      data: Object.fromEntries(data),
    };
  });
}

/** A token gets what is stored, so that it can send it back whole. A visitor gets only what a page could show. */
export function dataOf({ actor, model }: Scope, { type: key, data }: Pick<Head, "type" | "data">): Values {
  const type = typeNamed(model, key);
  if (!isVisitor(actor)) return { ...readValues(storedFields(type.fields), {}), ...data };
  const { sections, ...own }: PageData = mapEntry(type, data, shownValues);
  const declared = type.isPage ? layoutOf(model, data).sections : perEntrySections(model, key);
  const shown = Object.entries(sections ?? {})
    .filter(([name]) => Object.hasOwn(declared, name))
    .map(([name, blocks]) => [
      name,
      blocks.flatMap(({ id, type, fields }) => (model.components.has(type) ? { id, type, fields } : [])),
    ]);
  return { ...own, ...(sections && { sections: Object.fromEntries(shown) }) };
}

/** Inverses and child lists hold nothing themselves. */
export function storedFields(fields: Fields): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(
      ([, { type, options }]) => (type.relation?.(options).kind ?? "to") === "to",
    ),
  );
}

function shownValues({ fields, values }: FieldGroup): Values {
  return mapFields(storedFields(fields), (field, name) => {
    const value = isShown(fields, name, values) ? readValue(field, values[name]) : field.type.empty;
    if (field.type.name === storedFileType.name) return value && { ...value, original: undefined };
    if (field.type.name !== collectionType.name) return value;
    const nesting = field.options as Nesting;
    return itemsIn(value as [], nesting).filter((item) => modelOfItem(item, nesting));
  });
}

/** The entries that these lead to, by id, as far as the caller may see them. Each step is one query. */
export async function findReferences(
  scope: Scope,
  from: readonly Pick<Presented, "type" | "data">[],
  depth: number,
): Promise<{ references?: Record<string, Presented> }> {
  if (depth === 0) return {};
  const [found, asked] = [new Map<string, Presented>(), new Set<string>()];
  for (let step = 0, edge = from; step < depth; step++) {
    const targets = edge
      .flatMap(({ type, data }) => linksOf(typeNamed(scope.model, type), data))
      .map(({ target }) => target);
    const ids = [...new Set(targets)].filter((id) => !asked.has(id));
    for (const id of ids) asked.add(id);
    if (asked.size > MAX_REFERENCES)
      refuseInput(
        "depth",
        `This leads to more than ${MAX_REFERENCES} entries. Lower the depth or the limit.`,
      );
    const heads = (await findVisible(scope, scope.stage, ids)).filter(({ type }) =>
      scope.model.types.has(type),
    );
    const entries = await present(scope, heads);
    for (const entry of entries) found.set(entry.id, entry);
    edge = entries;
  }
  return { references: Object.fromEntries(found) };
}
