import type { Head } from "#lib/content/heads";
import type { FindTarget, PropsOf, StoredOf } from "#lib/fields/contract";
import { groupsIn, type FieldGroup } from "#lib/fields/groups";
import { linksIn } from "#lib/fields/links";
import { readValues, toProps } from "#lib/fields/values";
import type { Entity } from "#lib/model/entity";
import type { Scope } from "#lib/operations/scope";
import { findTargets } from "#lib/pages/targets";

/** An entry, as a stage has it. */
export interface Entry<E extends Entity = Entity> {
  readonly id: string;
  readonly type: E["key"];
  readonly revision: string;
  /** The owner of an entry in a child list, or the page above a page. */
  readonly parent: string | null;
  /** For a localized entity. */
  readonly locale: string | null;
  /** For a translation, the id of its original. */
  readonly translationOf: string | null;
  readonly slug: string;
  readonly title: string;
  /** The address of the page that shows it, if there is one. */
  readonly url: string | null;
  readonly updatedAt: Date;
  /** The fields as they are stored, and as `update` takes them. */
  readonly data: StoredOf<E["fields"]>;
  /** The fields as a view gets them, with links resolved. */
  readonly props: PropsOf<E["fields"]>;
}

type Linking = Pick<FieldGroup, "fields" | "values">;

/** Resolves the links and addresses of all the heads together. */
export async function toEntries(scope: Scope, heads: readonly Head[]): Promise<Entry[]> {
  const findTarget = await findTargetsIn(
    scope,
    heads.map((head) => groupOfHead(scope, head)),
    heads,
  );
  return heads.map((head) => toEntry(scope, head, findTarget));
}

export function groupOfHead({ model }: Scope, { type, data }: Head): Linking {
  return { fields: model.types.get(type)?.fields ?? {}, values: data };
}

export function toEntry(scope: Scope, head: Head, findTarget: FindTarget): Entry {
  const { id, type, revision, parent, slug, title, updatedAt, data } = head;
  const { fields } = groupOfHead(scope, head);
  return {
    ...{ id, type, revision, parent, slug, title, updatedAt },
    locale: head.locale ?? null,
    translationOf: head.translationGroup ?? null,
    url: findTarget(id)?.url ?? null,
    data: readValues(fields, data),
    props: toProps(fields, data, findTarget),
  };
}

/** The ids that some values lead to. */
export function targetsIn(groups: readonly Linking[]): string[] {
  return linksIn(groups.flatMap((group) => groupsIn({ ...group, path: [], labels: [] }))).map(
    ({ target }) => target,
  );
}

/** Looks up every link in some values at once. */
export function findTargetsIn(
  scope: Scope,
  groups: readonly Linking[],
  known: readonly Head[] = [],
): Promise<FindTarget> {
  return findTargets(scope, targetsIn(groups), known);
}
