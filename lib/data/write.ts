import type { Verb } from "#lib/access/grants";
import { restrict as restrictEntry } from "#lib/access/restrict";
import { create as createEntry } from "#lib/content/create";
import { deleteEntries } from "#lib/content/delete";
import { findHeads, type Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { update as updateEntry } from "#lib/content/update";
import type { StoredOf, Values } from "#lib/fields/contract";
import type { Entity } from "#lib/model/entity";
import { authorize, system } from "#lib/operations/actor";
import { Refusal } from "#lib/operations/refusal";
import { currentScope, inScope, type Scope } from "#lib/operations/scope";
import type { Block } from "#lib/pages/page-data";
import type { PlanAction } from "#lib/plans/plan";
import { scheduleEntry, type Timing } from "#lib/plans/schedule";
import { publish as publishEntries } from "#lib/publishing/publish";
import type { Release } from "#lib/publishing/release";
import { DRAFT } from "#lib/publishing/stages";
import { unpublish as unpublishEntries } from "#lib/publishing/unpublish";
import { refuse } from "#lib/queries/columns";
import { toEntries, type Entry } from "#lib/queries/entry";
import { translate as translateEntry } from "#lib/translations/translate";

/** Some of an entry's fields, and the sections that it fills on its detail page. */
export type Input<E extends Entity> = Partial<StoredOf<E["fields"]>> & {
  readonly sections?: Readonly<Record<string, readonly Block[]>>;
};

type Ids = string | readonly string[];

/** Makes a draft, which may be unfinished. An entry of a child list needs its owner's id as `parent`. */
export async function create<E extends Entity>(
  entity: E,
  data: Input<NoInfer<E>>,
  options: {
    readonly id?: string;
    readonly slug?: string;
    readonly parent?: string;
    readonly locale?: string;
  } = {},
): Promise<Entry<E>> {
  const scope = currentScope();
  return asEntry(
    scope,
    await createEntry(scope, { ...options, type: entity.key, data: declared(entity, data) }),
  );
}

/** Changes the given fields of a draft. With `baseRevision`, a draft that has changed since is a conflict. */
export async function update<E extends Entity>(
  entity: E,
  id: string,
  data: Input<NoInfer<E>>,
  options: { readonly slug?: string; readonly baseRevision?: string } = {},
): Promise<Entry<E>> {
  const scope = await scopeFor("edit", entity, id);
  return asEntry(scope, await updateEntry(scope, { ...options, id, data: declared(entity, data) }));
}

/** Copies an entry into another language, as a draft. */
export async function translate<E extends Entity>(entity: E, id: string, locale: string): Promise<Entry<E>> {
  const scope = await scopeFor("create", entity, id);
  return asEntry(scope, await translateEntry(scope, { id, locale }));
}

/** Unpublishes entries and puts them in the trash, by the delete rules of the fields that use them. */
export async function remove(entity: Entity, ids: Ids): Promise<{ count: number }> {
  const scope = await scopeFor("delete", entity, ids);
  return ids.length === 0 ? { count: 0 } : deleteEntries(scope, { ids: [ids].flat() });
}

/** Publishes drafts of any types as one release: all of them, or none if one is not valid. */
export async function publish(ids: Ids): Promise<Release> {
  return Array.isArray(ids) && ids.length === 0
    ? NOTHING
    : publishEntries(currentScope(), { ids: [ids].flat() });
}

/** Takes entries of any types off the live stage, as one release. */
export async function unpublish(ids: Ids): Promise<Release> {
  return Array.isArray(ids) && ids.length === 0
    ? NOTHING
    : unpublishEntries(currentScope(), { ids: [ids].flat() });
}

/** Has an entry of any type published or unpublished at a time. With `newest`, it is the draft as it is then. */
export async function schedule(
  id: string,
  options: Timing & { readonly action?: PlanAction },
): Promise<void> {
  await scheduleEntry(currentScope(), { ...options, id });
}

/** Who gets an entry. A list holds the keys of areas, and roles such as "members:patron". One left out sets no limit. */
export interface Restriction {
  /** Who gets it once it is published. */
  readonly visitors?: readonly string[];
  /** The roles that see it in the admin, and those that change it there, besides administrators. */
  readonly readers?: readonly string[];
  readonly writers?: readonly string[];
  /** Whether the pages below are covered too. Defaults to true. */
  readonly isSubtree?: boolean;
}

/** Sets the access rule of an entry of any type, in place of the one that it has. It holds at once. */
export async function restrict(id: string, restriction: Restriction): Promise<void> {
  await restrictEntry(currentScope(), { ...restriction, id });
}

/** Runs work with every permission. Code that answers a visitor needs it to write, or to read drafts. */
export function asSystem<Result>(work: () => Result): Result {
  return inScope({ ...currentScope(), actor: system }, work);
}

const NOTHING: Release = { number: null, published: 0, unpublished: 0 };

/** An id may have come from a visitor, and must not reach an entry of another type. */
async function scopeFor(permission: Verb, { key, label }: Entity, ids: Ids): Promise<Scope> {
  const scope = currentScope();
  authorize(scope.actor, permission, key);
  const wanted = [ids].flat();
  const drafts = await findHeads(
    scope.db,
    DRAFT,
    wanted.filter((id) => entryId.safeParse(id).success),
  );
  const own = new Set(drafts.filter(({ type }) => type === key).map(({ id }) => id));
  const missing = wanted.find((id) => !own.has(String(id).toLowerCase()));
  if (missing !== undefined)
    throw new Refusal("not-found", `No ${label.toLowerCase()} has the id "${missing}".`);
  return scope;
}

function declared({ key, fields }: Entity, data: Values): Values {
  const stray = Object.keys(data).find((name) => name !== "sections" && !Object.hasOwn(fields, name));
  return stray === undefined ? data : refuse(`"${key}" has no field "${stray}".`);
}

export async function asEntry<E extends Entity>(scope: Scope, draft: Head): Promise<Entry<E>> {
  return (await toEntries({ ...scope, stage: DRAFT }, [draft]))[0] as Entry<E>;
}
