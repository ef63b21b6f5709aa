import { z } from "zod";
import { isRecord } from "#lib/content/canonical-json";
import type { Head } from "#lib/content/heads";
import { listRevisions, type Revision } from "#lib/content/history";
import { entryId } from "#lib/content/ids";
import type { LinkTarget, PropOf, StoredOf } from "#lib/fields/contract";
import { readValues } from "#lib/fields/values";
import type { Entity } from "#lib/model/entity";
import type { EntryType } from "#lib/model/entry-type";
import { fallbacksOf } from "#lib/model/locale";
import { typeNamed } from "#lib/model/model";
import { authorize } from "#lib/operations/actor";
import { parseInput } from "#lib/operations/operation";
import { refuse } from "#lib/operations/refusal";
import { currentScope, type Scope } from "#lib/operations/scope";
import { DRAFT, isInstance, LIVE, stageNamed } from "#lib/publishing/stages";
import { countEntries } from "#lib/queries/count";
import { toEntries, type Entry } from "#lib/queries/entry";
import { findEntries, type Selection } from "#lib/queries/find-entries";
import type { OrderBy, Where } from "#lib/queries/query";
import { findRelated, relationOf } from "#lib/queries/related";
import { labelOfLocale } from "#lib/translations/translate";

/** "draft", the key of a stage, or "live", which is the last stage whatever its key. */
export type Stage = "draft" | "live" | (string & {});

/** For each reference, inverse or child list to load, the entity or entities that it leads to. */
export type Include<E extends Entity = Entity> = {
  readonly [Name in keyof E["fields"]]?: Entity | readonly Entity[];
};

type EntryOf<Target> = Target extends readonly (infer One)[]
  ? EntryOf<One>
  : Target extends Entity
    ? Entry<Target>
    : never;

/** An entry with what `include` asked for. */
export type EntryWith<E extends Entity, I extends Include<E>> = Entry<E> & {
  readonly related: {
    readonly [Name in keyof I & keyof E["fields"]]: LinkTarget extends PropOf<E["fields"][Name]>
      ? EntryOf<I[Name]> | null
      : EntryOf<I[Name]>[];
  };
};

export interface GetOptions<I> {
  /** Defaults to the stage being shown: live for visitors, and the draft in previews, actions and handlers. */
  readonly stage?: Stage;
  /** Defaults to the language of the page being shown. Null, or no page, means all languages. */
  readonly locale?: string | null;
  readonly include?: I;
}

export interface CountOptions<E extends Entity> {
  readonly stage?: Stage;
  readonly locale?: string | null;
  readonly where?: Where<E["fields"]>;
  /** Words in the title, the slug or a searchable field, whatever their case and accents. */
  readonly search?: string;
}

/** Which entries `content.list` gives, in what order and how many. */
export interface ListOptions<E extends Entity, I> extends GetOptions<I>, CountOptions<E> {
  /** Defaults to the entity's order. */
  readonly orderBy?: OrderBy<E["fields"]>;
  /** Up to 1,000. Defaults to 100. */
  readonly limit?: number;
  /** The `next` of the previous list. */
  readonly cursor?: string | null;
  readonly offset?: number;
}

const window = z.object({ limit: z.int().min(1).max(1000).default(100), offset: z.int().min(0).optional() });

/** The scope for reading a stage. Any but the last needs a signed-in author or the system. */
export function scopeOn(wanted: Stage | undefined, locale?: string | null): Scope {
  const scope = currentScope();
  const key = wanted ?? scope.stage;
  // An instance has one stage, and runs the same code as the author.
  const stage = isInstance(scope) ? LIVE : key === DRAFT ? DRAFT : stageNamed(scope, key).name;
  authorize(scope.actor, stage === LIVE ? "public" : "read");
  if (locale) labelOfLocale(scope.model, locale);
  return { ...scope, stage, locale: locale === null ? undefined : (locale ?? scope.locale) };
}

/** An entry that is asked for by its id is found in whichever language it is. */
function selectionOf(
  { model, stage, locale }: Scope,
  { key }: Entity,
  where: Where = {},
  search?: string,
): Selection {
  const isById = typeof where.id === "string" || (isRecord(where.id) && where.id.in !== undefined);
  return {
    type: typeNamed(model, key),
    stage,
    where,
    search,
    languages: isById ? [] : fallbacksOf(model.locales, locale),
  };
}

/** Some entries in order, and the cursor for the next ones, which is null at the end. */
export async function list<E extends Entity, const I extends Include<E> = Record<never, never>>(
  entity: E,
  { stage, locale, include, where, search, orderBy, cursor, ...options }: ListOptions<NoInfer<E>, I> = {},
): Promise<{ items: EntryWith<E, I>[]; next: string | null }> {
  const scope = scopeOn(stage, locale);
  const selection = selectionOf(scope, entity, where as Where, search);
  const { heads, next } = await findEntries(scope, selection, {
    ...parseInput(window, options),
    orderBy,
    cursor,
  });
  return {
    items: (await withRelated(scope, selection.type, heads, include ?? {})) as EntryWith<E, I>[],
    next,
  };
}

/** The entry with this id, or the first that matches, or a singleton's only one. It is null if the stage has none. */
export async function get<E extends Entity, const I extends Include<E> = Record<never, never>>(
  entity: E,
  which?: string | Where<NoInfer<E>["fields"]>,
  options: GetOptions<I> = {},
): Promise<EntryWith<E, I> | null> {
  const where = (typeof which === "string" ? { id: which } : which) as Where<E["fields"]> | undefined;
  if (!entity.singleton && Object.values(where ?? {}).every((filter) => filter === undefined)) {
    refuse(`Say which "${entity.key}" to get, by an id or a filter.`);
  }
  if (typeof which === "string" && !entryId.safeParse(which).success) return null;
  return (await list<E, I>(entity, { ...options, where, limit: 1 })).items[0] ?? null;
}

/** How many entries match. */
export async function count<E extends Entity>(
  entity: E,
  options: CountOptions<NoInfer<E>> = {},
): Promise<number> {
  const scope = scopeOn(options.stage, options.locale);
  return countEntries(scope, selectionOf(scope, entity, options.where as Where, options.search));
}

/** An entry's revisions, the newest first. */
export async function history<E extends Entity>(
  entity: E,
  id: string,
  options: { readonly limit?: number; readonly offset?: number } = {},
): Promise<Revision<StoredOf<E["fields"]>>[]> {
  const revisions = await listRevisions(currentScope(), { ...options, id });
  return revisions
    .filter(({ type }) => type === entity.key)
    .map(({ type, data, ...revision }) => ({
      ...revision,
      data: readValues(entity.fields, data) as StoredOf<E["fields"]>,
    }));
}

async function withRelated(scope: Scope, type: EntryType, heads: Head[], include: Include): Promise<Entry[]> {
  const lookups: [name: string, isSingle: boolean, find: (head: Head) => Head[]][] = [];
  for (const [name, entities = []] of Object.entries(include)) {
    const relation = relationOf(type, name);
    const keys = [entities].flat().map(({ key }) => key);
    const stray = keys.find((key) => !relation.types.includes(key));
    if (stray) refuse(`The field "${name}" of "${type.key}" does not lead to "${stray}".`);
    const find = await findRelated(scope, type, name, heads);
    lookups.push([
      name,
      relation.kind === "to" && !relation.isList,
      (head) => find(head).filter((far) => keys.includes(far.type)),
    ]);
  }
  const all = new Map(
    [...heads, ...lookups.flatMap(([, , find]) => heads.flatMap(find))].map((head) => [head.id, head]),
  );
  const entries = new Map((await toEntries(scope, [...all.values()])).map((entry) => [entry.id, entry]));
  return heads.map((head) => {
    const related = lookups.map(([name, isSingle, find]) => {
      const found = find(head).map(({ id }) => entries.get(id));
      return [name, isSingle ? (found[0] ?? null) : found];
    });
    return { ...(entries.get(head.id) as Entry), related: Object.fromEntries(related) };
  });
}
