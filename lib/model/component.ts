import type { ComponentType, HTMLElementType } from "react";
import type { Fields, PropsOf, Values } from "#lib/fields/contract";
import type { FieldSet, FieldSetOptions } from "#lib/fields/field-set";
import type { CurrentPage } from "#lib/pages/current-page";
import { placeOfCall, type Declaration } from "./place";
import type { HasProps, LazyView, AssetPaths } from "./view";

/** The element around each instance of a component. */
export interface Wrapper {
  /** Defaults to "div". */
  readonly tag?: HTMLElementType;
  readonly classes?: readonly (string | false | null | undefined)[];
  readonly attributes?: Readonly<Record<string, string | undefined>>;
}

interface ComponentBasics<View> extends AssetPaths {
  readonly label: string;
  /** A sentence for the picker. */
  readonly description?: string;
  /** One from `footlight/icons`, or any component that draws an SVG. */
  readonly icon?: ComponentType;
  readonly view: LazyView<View>;
}

export interface ComponentOptions<F extends Fields, Props, View>
  extends ComponentBasics<View>, FieldSetOptions<F> {
  readonly fields?: F;
  /** Fixed, or made from an instance's fields. `false` leaves the wrapper out. */
  readonly wrapper?: Wrapper | false | ((fields: PropsOf<F>) => Wrapper);
  /** Runs once for a page. It gets the fields of every instance, and returns their props in the same order. */
  load?(instances: PropsOf<F>[], page: CurrentPage): Props[] | Promise<Props[]>;
}

/** A kind of block that authors place in sections. */
export interface Component<F extends Fields = Fields, Props = unknown, View = unknown>
  extends Declaration, ComponentBasics<View>, FieldSet<F>, HasProps<Props> {
  wrapperFor(fields: Values): Wrapper | false;
  load(instances: Values[], page: CurrentPage): Promise<unknown[]>;
}

/** Declares a component. Its view's props are its fields, or what `load` returns. */
export function defineComponent<
  View,
  F extends Fields = Record<never, never>,
  Props extends object = PropsOf<F>,
>(
  key: string,
  { fields = {} as F, wrapper = {}, load, ...basics }: ComponentOptions<F, Props, View>,
): Component<F, Props, View> {
  return {
    ...basics,
    key,
    kind: "component",
    place: placeOfCall(defineComponent),
    fields,
    wrapperFor: (values) => (typeof wrapper === "function" ? wrapper(values as PropsOf<F>) : wrapper),
    load: async (instances, page) => (load ? load(instances as PropsOf<F>[], page) : instances),
  };
}
