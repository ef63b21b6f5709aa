/** How a field ties its entry to others. */
export type Relation =
  /** It stores the ids of entries of these types. */
  | { readonly kind: "to"; readonly types: readonly string[]; readonly isList: boolean }
  /** It stores nothing, and shows the entries whose field refers to this one. */
  | { readonly kind: "from"; readonly types: readonly [string]; readonly field: string }
  /** It stores nothing, and shows the entries that this one owns. */
  | { readonly kind: "children"; readonly types: readonly [string] };

/** A declaration, or its key. A key is the way to name one that is declared later, or the declaration itself. */
export type Keyed = string | { readonly key: string };

export function keyOf(declared: Keyed): string {
  return typeof declared === "string" ? declared : declared.key;
}
