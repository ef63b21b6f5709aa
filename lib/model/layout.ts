import type { ReactNode } from "react";
import type { Fields, PropsOf } from "#lib/fields/contract";
import type { FieldSet, FieldSetOptions } from "#lib/fields/field-set";
import { keyOf } from "#lib/fields/relation";
import type { Component } from "./component";
import type { Detail } from "./detail-layout";
import { placeOfCall, type Declaration } from "./place";
import type { HasProps, LazyView, AssetPaths } from "./view";

/** A place in a layout that authors fill with components. */
export interface Section {
  /** Defaults to the section's name, in words. */
  readonly label?: string;
  /** Components or their keys, or a test. By default a section allows all. */
  readonly allow?: readonly (Component | string)[] | ((component: Component) => boolean);
  readonly min?: number;
  readonly max?: number;
  /** A page that has not overridden the section shows that of its nearest ancestor. */
  readonly inheritable?: boolean;
}

export type Sections = Readonly<Record<string, Section>>;

export interface LayoutOptions<F extends Fields, S extends Sections, View>
  extends AssetPaths, FieldSetOptions<F> {
  readonly label: string;
  readonly description?: string;
  readonly fields?: F;
  readonly sections: S;
  readonly view: LazyView<View>;
}

/** A layout's fields, and its sections rendered. An empty section is null. */
export type LayoutProps<F extends Fields, S extends Sections> = PropsOf<F> & {
  sections: Record<keyof S, ReactNode>;
};

/** The frame of a page. */
export interface Layout<F extends Fields = Fields, S extends Sections = Sections, View = unknown>
  extends Declaration, LayoutOptions<F, S, View>, FieldSet<F> {
  readonly fields: F;
  /** Makes its pages templates. The sections here are those that each entry fills. */
  readonly detail?: Detail & { readonly sections: Sections };
}

/** Declares a layout. A site's first layout is the default for new pages. */
export function defineLayout<View, S extends Sections, F extends Fields = Record<never, never>>(
  key: string,
  options: LayoutOptions<F, S, View>,
): Layout<F, S, View> & HasProps<LayoutProps<F, S>> {
  return {
    ...options,
    key,
    kind: "layout",
    place: placeOfCall(defineLayout),
    fields: options.fields ?? ({} as F),
  };
}

export function allows({ allow }: Section, component: Component): boolean {
  if (allow === undefined) return true;
  if (typeof allow === "function") return allow(component);
  return allow.some((allowed) => keyOf(allowed) === component.key);
}
