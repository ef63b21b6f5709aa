import { findGate, type Gate } from "#lib/access/gate";
import { topic } from "#lib/cache/topics";
import { noteTopics } from "#lib/cache/track";
import type { Head } from "#lib/content/heads";
import { localeFor } from "#lib/model/locale";
import type { Scope } from "#lib/operations/scope";
import { followRedirect } from "#lib/redirects/follow";
import { type Address, addressesAlong, pathOf, siteOf, urlFrom } from "./addresses";
import { findFallback } from "./fallback";
import { findPage, type Found, hostOf, slugsIn } from "./find-page";
import { findLineage } from "./lineage";
import { NOT_FOUND_SLUG } from "./page-data";
import { layoutOf } from "./page-types";
import { findEntryAddresses, findTemplates, matchEntry } from "./templates";

/** A page with its ancestors, the website first. On a detail page, the page is the template. */
export interface Shown {
  readonly lineage: readonly Head[];
  readonly entry?: { readonly head: Head; readonly address: Address } | undefined;
}

/** What a visitor gets. With 404, it is the website's not-found page, and has no lineage without one. */
export type Visit =
  | ({ readonly status: 200 | 404; readonly website?: string } & Shown)
  | { readonly status: 301 | 302; readonly location: string }
  | Gate;

/**
 * A page at its current address comes first, then an entry of a template, then a page that has moved away, then an
 * author's redirect, then another language. Only an author's redirect can lead to another, and never in a circle.
 */
export async function visit(scope: Scope, url: URL, { fallsBack = true } = {}): Promise<Visit> {
  const { model, root } = scope;
  const slugs = slugsIn(url.pathname.slice(root.basePath.length));
  const found = await findPage(scope, hostOf(url), slugs);
  if (!found) return { status: 404, lineage: [] };
  const missing = async (): Promise<Visit> => {
    noteTopics(scope, [topic.address(found.website, NOT_FOUND_SLUG)]);
    const lineage = found.notFoundPage ? await findLineage(scope, found.notFoundPage) : [];
    return {
      status: 404,
      website: found.website,
      lineage: (await findGate(scope, { lineage })) ? [] : lineage,
    };
  };
  const answer = async (shown: Shown, address: Address): Promise<Visit> => {
    const gate = await findGate(scope, shown);
    if (gate) return gate.status === 404 ? missing() : gate;
    return address.website === found.website &&
      decodeURIComponent(pathOf(address, root)) === decodeURIComponent(url.pathname)
      ? { status: 200, ...shown }
      : { status: 301, location: urlFrom(found.website, address, root) + url.search };
  };

  const here = {
    ...scope,
    website: found.website,
    locale: localeFor(model.locales, siteOf({ language: found.language }).language),
  };
  const byQuery = await followRedirect(here, url, { isExact: true });
  if (byQuery) return byQuery;

  const [way] = found.ways.filter(({ depth }) => depth === slugs.length);
  const lineage = way && way.id !== found.notFoundPage ? found.lineage : [];
  const page = lineage.at(-1);
  const address = page && !layoutOf(model, page.data).detail ? addressesAlong(lineage).at(-1) : undefined;
  if (address && way?.detours === 0) return answer({ lineage }, address);

  const detail = await findDetail(here, found, slugs);
  if (detail?.entry) return answer(detail, detail.entry.address);
  if (address) return answer({ lineage }, address);
  const redirected = await followRedirect(here, url);
  if (redirected) return redirected;
  const elsewhere =
    fallsBack &&
    (await findFallback(here, found, slugs, (other) => visit(scope, other, { fallsBack: false })));
  if (elsewhere) return { status: 302, location: elsewhere + url.search };
  return missing();
}

/** What the server must know of a page that it sends. */
export interface PageIdentity {
  /** The page's own path, and its website's domains. */
  readonly path: string | undefined;
  readonly domains: readonly string[];
  /** For an address without a page, the website that lacks it. */
  readonly missingOn: string | undefined;
}

export function identityOf(
  { root }: Scope,
  { lineage, entry, website }: Shown & { website?: string },
): PageIdentity {
  const address = entry?.address ?? addressesAlong(lineage).at(-1);
  return { path: address && pathOf(address, root), domains: address?.domains ?? [], missingOn: website };
}

/** The entry that a template on one of the ways shows at these slugs. */
export async function findDetail(
  scope: Scope,
  { ways }: Pick<Found, "ways">,
  slugs: string[],
): Promise<Shown | undefined> {
  const templates = await findTemplates(scope);
  for (const { id, depth } of ways.filter((way) => way.depth < slugs.length)) {
    const here = templates.filter(({ parent }) => parent === id);
    for (const template of [
      ...here,
      ...templates.filter(({ formerParents }) => formerParents.includes(id)),
    ]) {
      const head = await matchEntry(scope, template.detail, slugs.slice(depth));
      const address = head && (await findEntryAddresses(scope, [head], [template])).get(head.id);
      if (address) return { lineage: await findLineage(scope, template.id), entry: { head, address } };
    }
  }
  return undefined;
}
