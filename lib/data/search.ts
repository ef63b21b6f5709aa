import { entryId } from "#lib/content/ids";
import { type Keyed, keyOf } from "#lib/fields/relation";
import { parseInput } from "#lib/operations/operation";
import { currentScope } from "#lib/operations/scope";
import { LIVE } from "#lib/publishing/stages";
import { search, type SearchResults } from "#lib/search/search";
import { scopeOn } from "./read";

/** Where `content.search` looks, and which of the results it gives. */
export interface SearchOptions {
  /** Entities, or keys such as "page". By default, pages and every entity with `siteSearch`. */
  readonly types?: readonly Keyed[];
  /** The id of a website. Defaults to the one being shown. Null, or no page, means all. */
  readonly website?: string | null;
  /** Defaults to the language of the page being shown. Null, or no page, means all languages. */
  readonly locale?: string | null;
  /** Up to 200. Defaults to 10. */
  readonly limit?: number;
  readonly offset?: number;
}

/** Full-text search over what is published, with the best matches first. In an author's preview, it searches what that shows. */
export async function searchContent(
  text: string,
  { types, website, locale, ...window }: SearchOptions = {},
): Promise<SearchResults> {
  const scope = scopeOn(currentScope().previewPath ? undefined : LIVE, locale);
  const on = website === undefined ? scope.website : (parseInput(entryId.nullable(), website) ?? undefined);
  return search({ ...scope, website: on }, { ...window, text, types: types?.map(keyOf) });
}
