/** A module whose default export is a React component. It is loaded only where pages are rendered. */
export type LazyView<View = unknown> = () => Promise<{ default: View }>;

/** Files that a page loads only when it shows the layout or component: paths from the declaring file, or URLs. */
export interface AssetPaths {
  readonly styles?: readonly string[];
  /** JavaScript or TypeScript, loaded as asynchronous modules, once for a page. */
  readonly scripts?: readonly string[];
}

/** Carries the props' type. No value is ever present. */
export interface HasProps<Props> {
  readonly "~props"?: { readonly value: Props };
}

/** The props of a layout's or a component's view: `ViewProps<typeof hero>`. */
export type ViewProps<Declared extends HasProps<unknown>> = NonNullable<Declared["~props"]>["value"];

/**
 * Refuses a declaration whose view wants props that it won't get. The module makes this check, because in the
 * declaration itself it would be circular with `ViewProps`.
 */
export type WithMatchingView<Declared> = Declared extends HasProps<infer Props> & {
  view: LazyView<infer View>;
}
  ? unknown extends View
    ? Declared
    : [View] extends [(props: Props) => unknown]
      ? Declared
      : "The view's props don't match the declaration."
  : Declared;
