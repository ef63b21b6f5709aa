import { z } from "zod";
import { normalizeSlug } from "#lib/content/slugs";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { plainString } from "../text";

export const NOT_A_PATH = "Enter a path such as /old-page, of at most 500 characters.";
const ANYWHERE = "http://localhost";

/** Addresses that differ only in case, escapes, slashes or the order of their parameters get the same spelling. */
export function spellPath({ pathname, searchParams }: URL): string {
  const segments = pathname
    .split("/")
    .filter(Boolean)
    .map((segment) => {
      try {
        return normalizeSlug(decodeURIComponent(segment)).replace(/[%/?#\\\p{Cc}]/gu, encodeURIComponent);
      } catch {
        return segment.toLowerCase();
      }
    });
  const query = new URLSearchParams(searchParams);
  query.sort();
  return `/${segments.join("/")}${query.size > 0 ? `?${query}` : ""}`;
}

/** A whole address loses its host. What is neither stays as it was typed, for publishing to refuse. */
function tidy(typed: string): string {
  const text = typed.trim();
  const address = text.startsWith("/") ? ANYWHERE + text : text;
  return /^https?:\/\//i.test(address) && URL.canParse(address) ? spellPath(new URL(address)) : text;
}

export const pathType: FieldType<FieldOptions<string>, string, string> = {
  ...plainString,
  name: "footlight-path",
  column: "key",
  tidy,
  rules: () => z.string().refine((value) => /^\/.{0,499}$/.test(tidy(value)), NOT_A_PATH),
};

/** An address on one of the site's own hosts, perhaps with a query. */
export function path(options: FieldOptions<string> = {}): Field<string, string> {
  return createField(pathType, options);
}
