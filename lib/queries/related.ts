import { and, eq, sql, type SQL } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads, links } from "#db/schema/content";
import { findVisible } from "#lib/access/visibility";
import type { Head } from "#lib/content/heads";
import type { Field } from "#lib/fields/contract";
import type { Relation } from "#lib/fields/relation";
import { readValue } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import { fallbacksOf } from "#lib/model/locale";
import { typeNamed } from "#lib/model/model";
import { refuse } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { localize, originalOf } from "#lib/translations/versions";
import { fieldIn } from "./columns";
import { findAll } from "./find-entries";

const idsIn = (field: Field | undefined, stored: unknown): readonly string[] =>
  field?.type.links?.(readValue(field, stored)) ?? [];

export function relationOf(type: EntryType, name: string): Relation {
  const field = fieldIn(type, name);
  return field?.type.relation?.(field.options) ?? refuse(`"${type.key}" has no reference or list "${name}".`);
}

/** The heads that an inverse or a child list shows for these entries. */
export function isListedBy(relation: Relation, stage: string, ids: readonly string[]): SQL {
  if (relation.kind !== "from") return isAnyOf(heads.parent, ids);
  const leadsThere = and(eq(links.stage, stage), eq(links.path, relation.field), isAnyOf(links.target, ids));
  return sql`${heads.id} in (select ${links.entry} from ${links} where ${leadsThere})`;
}

/** For each of some entries, the heads that one of its fields leads to, in one statement for all. */
export async function findRelated(
  scope: Scope,
  type: EntryType,
  name: string,
  from: readonly Head[],
): Promise<(head: Head) => Head[]> {
  const { model, stage } = scope;
  const relation = relationOf(type, name);
  if (relation.kind === "to") {
    const storedIn = ({ data }: Head): readonly string[] => idsIn(type.fields[name], data[name]);
    const inLanguage = await localize(scope, from.flatMap(storedIn));
    const targetsOf = (head: Head): string[] => storedIn(head).map(inLanguage);
    const found = await findVisible(scope, stage, from.flatMap(targetsOf));
    const byId = new Map(
      found.filter((head) => relation.types.includes(head.type)).map((head) => [head.id, head]),
    );
    return (head) => targetsOf(head).flatMap((id) => byId.get(id) ?? []);
  }
  const far = typeNamed(model, relation.types[0]);
  const ownerIn = (head: Head): string => (relation.kind === "from" ? originalOf(head) : head.id);
  const languages = relation.kind === "from" ? fallbacksOf(model.locales, scope.locale) : [];
  const byOwner = new Map<string | null, Head[]>(from.map((head) => [ownerIn(head), []]));
  for (const head of await findAll(scope, {
    type: far,
    stage,
    languages,
    and: isListedBy(relation, stage, from.map(ownerIn)),
  })) {
    const owners =
      relation.kind === "from" ? idsIn(far.fields[relation.field], head.data[relation.field]) : [head.parent];
    for (const owner of owners) byOwner.get(owner)?.push(head);
  }
  return (head) => byOwner.get(ownerIn(head)) ?? [];
}
