import { assetEntityFor } from "#lib/assets/asset-entity";
import type { Purge } from "#lib/cache/purge";
import type { Field } from "#lib/fields/contract";
import { modelsIn, nameOfSet, type FieldSet } from "#lib/fields/field-set";
import type { PickingOptions } from "#lib/fields/reference/targets";
import { Refusal } from "#lib/operations/refusal";
import { pageTypes } from "#lib/pages/page-types";
import type { Action } from "./action";
import { actionsIn, appFor, shows, type App } from "./app";
import { adminArea, type Area, withDefaults } from "./area";
import type { Component } from "./component";
import type { Entity } from "./entity";
import { entityType } from "./entity-type";
import { ownedTypes, type EntryType } from "./entry-type";
import type { Job } from "./job";
import type { Layout } from "./layout";
import type { Listener } from "./listener";
import { type Locale, toLocale } from "./locale";
import { findMistakes } from "./mistakes/index";
import type { Seed } from "./seed";
import type { Module, Retention, Site } from "./site";
import type { ContentSecurityPolicy } from "./content-policy";

/** What pages are made of. */
export interface PageParts {
  readonly layouts: ReadonlyMap<string, Layout>;
  readonly components: ReadonlyMap<string, Component>;
}

/** A site's declarations, checked and indexed by key. */
export interface Model extends PageParts {
  readonly types: ReadonlyMap<string, EntryType>;
  readonly apps: ReadonlyMap<string, App>;
  readonly actions: ReadonlyMap<string, Action>;
  /** Every declaration that has fields, by `nameOfSet`. */
  readonly fieldSets: ReadonlyMap<string, FieldSet>;
  readonly listeners: readonly Listener[];
  readonly jobs: readonly Job[];
  readonly seeds: readonly Seed[];
  readonly reservedSlugs: readonly string[];
  readonly locales: readonly Locale[];
  readonly history: Retention | false;
  /** The admin comes first. */
  readonly areas: ReadonlyMap<string, Area>;
  readonly auditDays: number;
  readonly purge: Purge | undefined;
  readonly contentSecurityPolicy: ContentSecurityPolicy;
  readonly modules: ReadonlyMap<string, Module>;
}

/** All that a site declares, whether a module lists it or another declaration leads to it. */
export interface Declarations extends Omit<Module, "key" | "place"> {
  readonly actions: readonly Action[];
  readonly nestedModels: readonly FieldSet[];
}

const byKey = <Item extends { key: string }>(items: readonly Item[]): Map<string, Item> =>
  new Map(items.map((item) => [item.key, item]));

/** Refuses a site with mistakes, with one line for each. */
export function buildModel(site: Site): Model {
  const declared = gather(site);
  const { layouts, components, entities, apps, actions, nestedModels, listeners, jobs, seeds } = declared;
  const parts = { layouts: byKey(layouts), components: byKey(components) };
  const locales = (site.locales ?? []).map(toLocale);
  const asset = assetEntityFor(locales);
  const sets = [
    ...layouts,
    ...components,
    ...entities,
    ...actions,
    ...nestedModels,
    asset,
    ...modelsIn(asset.fields),
  ];
  const typeOf = (entity: Entity): EntryType =>
    entityType(entity, parts, {
      parents: ownersOf(entity, entities).map(({ key }) => key),
      isLocalized: isLocalized(entity, entities),
      treeFields: treeFieldsOf(entity, apps, sets),
    });
  const model: Model = {
    ...{ ...parts, listeners, jobs, seeds, locales },
    types: byKey([...pageTypes(parts), ...[asset, ...entities].map(typeOf)]),
    apps: byKey(apps),
    actions: byKey(actions),
    fieldSets: new Map(sets.map((set) => [nameOfSet(set), set])),
    reservedSlugs: site.reservedSlugs ?? [],
    areas: byKey(declared.areas),
    modules: byKey(site.modules),
    auditDays: site.auditDays ?? 730,
    purge: site.purge,
    contentSecurityPolicy: site.contentSecurityPolicy ?? {},
    history: site.history !== false && { keepDays: 365, keepLatest: 100, ...site.history },
  };
  const mistakes = findMistakes(site, declared, model);
  if (mistakes.length > 0) throw new Refusal("bad-setup", mistakes.join("\n"));
  return model;
}

function gather({ modules, admin, passwordPolicy = {}, place }: Site): Declarations {
  const all = <Item>(list: (module: Module) => readonly Item[]): Item[] => modules.flatMap(list);
  const [layouts, components] = [all(({ layouts }) => layouts), all(({ components }) => components)];
  const areas = [adminArea(admin, place), ...all(({ areas }) => areas)].map((area) => ({
    ...area,
    passwordPolicy: withDefaults(passwordPolicy, area.passwordPolicy),
  }));
  const [listed, apps] = [all(({ entities }) => entities), all(({ apps }) => apps)];
  const terms = new Set<Entity>(areas.flatMap((area) => area.terms ?? []));
  const entities = [...listed, ...[...terms].filter((entity) => !listed.includes(entity))];
  const views = apps.flatMap((app) => app.views);
  const actions = [...new Set(views.flatMap(actionsIn))];
  const owned = entities.flatMap(ownedTypes);
  const unlisted = [...byKey(entities).values()].filter(
    ({ key }) => !owned.includes(key) && !views.some((view) => shows(view, key)),
  );
  const nested = new Set<FieldSet>();
  for (const { fields } of [...layouts, ...components, ...entities, ...actions]) modelsIn(fields, nested);
  return {
    ...{ layouts, components, entities, actions, areas },
    apps: [...apps, ...unlisted.map(appFor)],
    nestedModels: [...nested],
    listeners: all(({ listeners }) => listeners),
    jobs: all(({ jobs }) => jobs),
    seeds: all(({ seeds }) => seeds),
  };
}

function ownersOf({ key }: Entity, entities: readonly Entity[]): Entity[] {
  return entities.filter((owner) => ownedTypes(owner).includes(key));
}

/** The entries of a child list are in their owner's language. */
function isLocalized(entity: Entity, entities: readonly Entity[]): boolean {
  const lineage = new Set([entity]);
  for (const member of lineage) ownersOf(member, entities).forEach((owner) => lineage.add(owner));
  return [...lineage].some(({ localized }) => localized);
}

function treeFieldsOf({ key, fields }: Entity, apps: readonly App[], sets: readonly FieldSet[]): string[] {
  const inViews = apps
    .flatMap(({ views }) => views)
    .flatMap((view) => (view.kind === "tree" && shows(view, key) ? view.parent : []));
  const inPickers = sets
    .flatMap((set) => Object.values(set.fields))
    .filter(({ type, options }) => type.relation?.(options).types.includes(key))
    .map(({ options }) => (options as PickingOptions).tree);
  return Object.keys(fields).filter((name) => inViews.includes(name) || inPickers.includes(name));
}

export function typeNamed(model: Model, key: string): EntryType {
  const type = model.types.get(key);
  if (!type) throw new Refusal("not-found", `The site declares no type "${key}".`);
  return type;
}

/** The field that `addressOf` names. */
export function fieldAt(model: Model, address: string): Field {
  const [set = "", name = ""] = address.split("/");
  const { fields = {} } = model.fieldSets.get(set) ?? {};
  const field = Object.hasOwn(fields, name) && fields[name];
  if (!field) throw new Refusal("not-found", "This field is no longer in the site's code. Reload the page.");
  return field;
}
