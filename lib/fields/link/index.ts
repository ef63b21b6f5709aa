import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType, type LinkingOptions } from "../contract";
import { isSafeUrl, UNSAFE_URL, completeUrl, ENTRY_SCHEME } from "./url";

/** A link as it is stored: a page's id, or an address. */
export type LinkValue = { readonly entry: string } | { readonly url: string } | null;

/** A link as a view gets it. */
export interface Link {
  readonly href: string;
  /** The linked page's title; null for an address. */
  readonly title: string | null;
}

export interface LinkOptions extends FieldOptions<LinkValue>, LinkingOptions {}

export const linkType: FieldType<LinkOptions, LinkValue, Link | null> = {
  name: "link",
  shape: z
    .union([z.strictObject({ entry: z.uuid().toLowerCase() }), z.strictObject({ url: z.string() })])
    .nullable(),
  empty: null,
  isEmpty: (value) => value === null || ("url" in value && value.url === ""),
  rules: () => z.object({ url: z.string().refine(isSafeUrl, UNSAFE_URL).optional() }),
  toText: (value) => (value === null ? "" : "url" in value ? value.url : "A link to a page"),
  toCell: (value) => (value && "entry" in value ? ENTRY_SCHEME + value.entry : (value?.url ?? "")),
  fromCell: ({ text }) =>
    text.startsWith(ENTRY_SCHEME) ? { entry: text.slice(ENTRY_SCHEME.length) } : { url: completeUrl(text) },
  toProp(value, findTarget) {
    if (value === null) return null;
    if ("url" in value) return isSafeUrl(value.url) ? { href: value.url, title: null } : null;
    const target = findTarget(value.entry);
    return target?.url ? { href: target.url, title: target.title } : null;
  },
  links: (value) => (value && "entry" in value ? [value.entry] : []),
  withoutLinks: (value, gone) => (value && "entry" in value && gone.has(value.entry) ? null : value),
};

/** A link to a page or an address. A view gets null while the page is not published. */
export function link(options: LinkOptions = {}): Field<LinkValue, Link | null> {
  return createField(linkType, options);
}
