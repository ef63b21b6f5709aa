import type { Verb } from "#lib/access/grants";
import { restrict as restrictEntry } from "#lib/access/restrict";
import { create as createEntry, createFinished } from "#lib/content/create";
import { findHead, findHeads, type Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { update as updateEntry } from "#lib/content/update";
import type { StoredOf, Values } from "#lib/fields/contract";
import type { Entity } from "#lib/model/entity";
import { authorize, isVisitor, system } from "#lib/operations/actor";
import { Refusal, refuse } from "#lib/operations/refusal";
import { currentScope, inScope, type Scope } from "#lib/operations/scope";
import type { Block } from "#lib/pages/page-data";
import { DRAFT, isInstance, LIVE, refuseOnInstance, workingStage } from "#lib/publishing/stages";
import { toEntries, type Entry } from "#lib/queries/entry";
import { createHere, updateHere } from "#lib/replication/content/write-here";
import { translate as translateEntry } from "#lib/translations/translate";

/** Some of an entry's fields, and the sections that it fills on its detail page. */
export type Input<E extends Entity> = Partial<StoredOf<E["fields"]>> & {
  readonly sections?: Readonly<Record<string, readonly Block[]>>;
};

export type Ids = string | readonly string[];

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
  const input = { ...options, type: entity.key, data: declared(entity, data) };
  const make = isInstance(scope)
    ? createHere
    : entity.direction === "to-author"
      ? createFinished
      : createEntry;
  return asEntry(scope, await make(scope, input));
}

/** Changes the given fields of a draft. With `baseRevision`, a draft that has changed since is a conflict. */
export async function update<E extends Entity>(
  entity: E,
  id: string,
  data: Input<NoInfer<E>>,
  options: { readonly slug?: string; readonly baseRevision?: string } = {},
): Promise<Entry<E>> {
  const scope = await scopeFor("edit", entity, id);
  // Code that reads what is published changes that, on the author as on an instance.
  const isShared =
    entity.direction === "both-ways" &&
    scope.stage !== DRAFT &&
    (isVisitor(scope.actor) || (await findHead(scope.db, LIVE, id)));
  const input = { ...options, id, data: declared(entity, data) };
  return asEntry(scope, await (isInstance(scope) || isShared ? updateHere : updateEntry)(scope, input));
}

/** Copies an entry into another language, as a draft. */
export async function translate<E extends Entity>(entity: E, id: string, locale: string): Promise<Entry<E>> {
  refuseOnInstance(currentScope(), "translate");
  const scope = await scopeFor("create", entity, id);
  return asEntry(scope, await translateEntry(scope, { id, locale }));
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
  refuseOnInstance(currentScope(), "set an access rule");
  await restrictEntry(currentScope(), { ...restriction, id });
}

/** Runs work with every permission. Code that answers a visitor needs it to write, or to read drafts. */
export function asSystem<Result>(work: () => Result): Result {
  return inScope({ ...currentScope(), actor: system }, work);
}

/** An id may have come from a visitor, and must not reach an entry of another type. */
export async function scopeFor(permission: Verb, { key, label }: Entity, ids: Ids): Promise<Scope> {
  const scope = currentScope();
  authorize(scope.actor, permission, key);
  const wanted = [ids].flat();
  const drafts = await findHeads(
    scope.db,
    workingStage(scope),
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

export async function asEntry<E extends Entity>(scope: Scope, head: Head): Promise<Entry<E>> {
  return (await toEntries({ ...scope, stage: head.stage }, [head]))[0] as Entry<E>;
}
