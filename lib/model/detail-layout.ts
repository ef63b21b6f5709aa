import type { Fields, PropsOf } from "#lib/fields/contract";
import type { Entry } from "#lib/queries/entry";
import type { Entity } from "./entity";
import type { Layout, LayoutOptions, LayoutProps, Section, Sections } from "./layout";
import type { PageParts } from "./model";
import { placeOfCall } from "./place";
import type { HasProps } from "./view";

/** A rule of one's own for the addresses of entries. */
export interface Route<E extends Entity = Entity> {
  /** Each entry's path below the template's parent, as segments, or null for none. `content` can load more. */
  paths(entries: Entry<E>[]): (readonly string[] | null)[] | Promise<(readonly string[] | null)[]>;
  /** Which entry a path names. If that is not its current path, the visitor is redirected. */
  find(segments: readonly string[]): { readonly id: string } | { readonly slug: string } | undefined;
}

/** What goes into a detail page's head. */
export interface Meta {
  /** Defaults to the entry's. */
  readonly title?: string;
  readonly description?: string;
  /** Further Open Graph properties, such as "og:type" and "article:published_time". */
  readonly properties?: Readonly<Record<string, string | null | undefined>>;
}

export interface Mapped<Props> {
  readonly props: Props;
  readonly meta?: Meta;
}

export interface Detail<E extends Entity = Entity, Props = object> {
  readonly entity: E;
  /** Defaults to "{slug}", which needs unique slugs. */
  readonly route?: "{slug}" | "{id}/{slug}" | Route<NoInfer<E>>;
  /** Makes the view's props, beside the layout's own, and the meta tags. Without it, the view gets `entry`. */
  map?(entry: Entry<NoInfer<E>>): Mapped<Props> | Promise<Mapped<Props>>;
}

export interface DetailSection extends Section {
  /** Each entry fills it, in its own form. Otherwise the template page fills it for all. */
  readonly perEntry?: boolean;
}

/** Declares a layout that makes a page the template of an entity: it serves an address for each published entry. */
export function defineDetailLayout<
  View,
  E extends Entity,
  S extends Readonly<Record<string, DetailSection>>,
  F extends Fields = Record<never, never>,
  Props extends object = { entry: Entry<E> },
>(
  key: string,
  { entity, route, map, ...options }: LayoutOptions<F, S, View> & Detail<E, Props>,
): Layout<F, S, View> & HasProps<LayoutProps<F, S> & Omit<Props, keyof PropsOf<F>>> {
  const all = Object.entries(options.sections);
  return {
    ...options,
    key,
    kind: "layout",
    place: placeOfCall(defineDetailLayout),
    fields: options.fields ?? ({} as F),
    sections: Object.fromEntries(all.filter(([, { perEntry }]) => !perEntry)) as S,
    detail: {
      ...({ entity, route, map } as Detail),
      sections: Object.fromEntries(all.filter(([, { perEntry }]) => perEntry)),
    },
  };
}

export function detailLayoutsOf({ layouts }: PageParts, type: string): Layout[] {
  return [...layouts.values()].filter(({ detail }) => detail?.entity.key === type);
}

/** The sections that an entity's entries fill, for all its detail layouts. */
export function perEntrySections(parts: PageParts, type: string): Sections {
  return Object.assign({}, ...detailLayoutsOf(parts, type).map(({ detail }) => detail?.sections));
}
