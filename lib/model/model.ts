import { Refusal } from "#lib/operations/refusal";
import { pageTypes } from "#lib/pages/page-types";
import type { Component } from "./component";
import type { EntryType } from "./entry-type";
import type { Job } from "./job";
import type { Layout } from "./layout";
import type { Listener } from "./listener";
import { findMistakes } from "./mistakes";
import type { Seed } from "./seed";
import type { Site } from "./site";

/** What pages are made of. */
export interface PageParts {
  readonly layouts: ReadonlyMap<string, Layout>;
  readonly components: ReadonlyMap<string, Component>;
}

/** A site's declarations, checked and indexed by key. */
export interface Model extends PageParts {
  readonly types: ReadonlyMap<string, EntryType>;
  readonly listeners: readonly Listener[];
  readonly jobs: readonly Job[];
  readonly seeds: readonly Seed[];
  readonly reservedSlugs: readonly string[];
}

const byKey = <Item extends { key: string }>(items: readonly Item[]): Map<string, Item> =>
  new Map(items.map((item) => [item.key, item]));

/** Refuses a site with mistakes, with one line for each. */
export function buildModel(site: Site): Model {
  const mistakes = findMistakes(site);
  if (mistakes.length > 0) throw new Refusal("bad-setup", mistakes.join("\n"));
  const { modules, reservedSlugs = [] } = site;
  const parts = {
    layouts: byKey(modules.flatMap(({ layouts }) => layouts)),
    components: byKey(modules.flatMap(({ components }) => components)),
  };
  return {
    ...parts,
    types: byKey([...pageTypes(parts), ...modules.flatMap(({ entities }) => entities)]),
    listeners: modules.flatMap(({ listeners }) => listeners),
    jobs: modules.flatMap(({ jobs }) => jobs),
    seeds: modules.flatMap(({ seeds }) => seeds),
    reservedSlugs,
  };
}

export function typeNamed(model: Model, key: string): EntryType {
  const type = model.types.get(key);
  if (!type) throw new Refusal("not-found", `The site declares no type "${key}".`);
  return type;
}
