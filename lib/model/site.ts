import type { Purge } from "#lib/cache/purge";
import type { PasswordPolicyOptions } from "#lib/users/password-policy";
import type { App } from "./app";
import type { AdminOptions, Area } from "./area";
import type { Component } from "./component";
import type { ContentSecurityPolicy } from "./content-policy";
import type { Entity } from "./entity";
import type { Job } from "./job";
import type { Layout } from "./layout";
import type { Listener } from "./listener";
import type { LocaleOptions } from "./locale";
import { placeOfCall, type Declaration } from "./place";
import type { Seed } from "./seed";
import type { WithMatchingView } from "./view";

/** Declarations that belong together. */
export interface Module extends Declaration {
  readonly layouts: readonly Layout[];
  readonly components: readonly Component[];
  readonly entities: readonly Entity[];
  readonly apps: readonly App[];
  readonly listeners: readonly Listener[];
  readonly jobs: readonly Job[];
  readonly seeds: readonly Seed[];
  readonly areas: readonly Area[];
}

type Checked<List> = { readonly [Index in keyof List]: WithMatchingView<List[Index]> };

export interface ModuleOptions<Layouts, Components> extends Partial<
  Pick<Module, "entities" | "apps" | "listeners" | "jobs" | "seeds" | "areas">
> {
  readonly layouts?: Layouts & Checked<Layouts>;
  readonly components?: Components & Checked<Components>;
}

/** Bundles declarations, for `defineSite` to list. */
export function defineModule<
  const Layouts extends readonly Layout[],
  const Components extends readonly Component[],
>(key: string, options: ModuleOptions<Layouts, Components>): Module {
  const {
    layouts = [],
    components = [],
    entities = [],
    apps = [],
    listeners = [],
    jobs = [],
    seeds = [],
    areas = [],
  } = options;
  return {
    key,
    place: placeOfCall(defineModule),
    layouts,
    components,
    entities,
    apps,
    listeners,
    jobs,
    seeds,
    areas,
  };
}

/** A revision is pruned when it is neither of these. */
export interface Retention {
  /** Younger than this. Defaults to 365. */
  readonly keepDays: number;
  /** Among this many of its entry's newest. Defaults to 100. */
  readonly keepLatest: number;
}

export interface SiteOptions {
  readonly modules: readonly Module[];
  /** Slugs that pages directly under a website can't take, because the project has routes or files there. */
  readonly reservedSlugs?: readonly string[];
  /** The languages that websites and localized entities can be translated into. New content is in the first. */
  readonly locales?: readonly LocaleOptions[];
  /** How much history is kept. `false` keeps all of it. */
  readonly history?: Partial<Retention> | false;
  /** How authors sign in, and the roles that they have at first. */
  readonly admin?: AdminOptions;
  /** The policy of every area, as far as it has none of its own. */
  readonly passwordPolicy?: PasswordPolicyOptions;
  /** How long the audit log keeps an event. Defaults to 730. Zero or less keeps all. */
  readonly auditDays?: number;
  /** Called with the surrogate keys of what has changed, for a CDN to forget. */
  readonly purge?: Purge;
  /** What pages may load from other origins, and who may frame them. By default nothing and nobody. */
  readonly contentSecurityPolicy?: ContentSecurityPolicy;
}

/** What `defineSite` returns. */
export interface Site extends SiteOptions {
  readonly place: string;
}

/** The default export of `site/index.ts`. */
export function defineSite(options: SiteOptions): Site {
  return { ...options, place: placeOfCall(defineSite) };
}
