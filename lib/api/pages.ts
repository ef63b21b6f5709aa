import { findOutOfReach } from "#lib/access/visibility";
import type { Head } from "#lib/content/heads";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import type { Scope } from "#lib/operations/scope";
import { absoluteUrlOf, addressesAlong, localeOf } from "#lib/pages/addresses";
import { findWebsite, isReadablePath } from "#lib/pages/find-page";
import { shownSections } from "#lib/pages/inheritance";
import type { PageData } from "#lib/pages/page-data";
import { layoutOf } from "#lib/pages/page-types";
import { visit } from "#lib/pages/visit";
import { search } from "#lib/search/search";
import type { Call, Result } from "./call";
import { readParameters } from "./parameters";
import { dataOf, findReferences, present } from "./present";

/** The page at an address, with the blocks that each of its sections shows, inherited ones too. */
export async function getPage(call: Call): Promise<Result> {
  const { scope } = call;
  const { url, depth } = readParameters(call, "url", "depth");
  const found = await visit(scope, addressIn(scope, url));
  if ("location" in found) return { body: { redirect: { status: found.status, location: found.location } } };
  if (found.status !== 200) throw new Refusal("not-found", `There is no page at "${url}".`);

  const { lineage, entry } = found;
  const hidden = await findOutOfReach(scope, scope.stage, lineage.slice(0, -1));
  const shown = lineage
    .filter(({ id }) => !hidden.has(id))
    .map((head) => ({ ...head, data: dataOf(scope, head) }));
  const last = lineage.at(-1) as Head;
  const [page, detail = null] = await present(scope, [last, ...(entry ? [entry.head] : [])]);
  const sections = Object.fromEntries([
    ...shownSections(scope.model, shown.slice(0, -1), page?.data ?? {}),
    ...Object.entries((detail?.data as PageData | undefined)?.sections ?? {}),
  ]);
  const trail = entry ? [...addressesAlong(lineage).slice(0, -1), entry.address] : addressesAlong(lineage);
  const linking = [{ type: last.type, data: { ...page?.data, sections } }, ...(detail ? [detail] : [])];
  return {
    body: {
      ...{
        page,
        entry: detail,
        sections,
        layout: layoutOf(scope.model, last.data).key,
        language: trail[0]?.language,
      },
      breadcrumbs: trail
        .filter(({ id }) => !hidden.has(id))
        .map((address) => ({
          id: address.id,
          title: address.title,
          url: absoluteUrlOf(address, scope.root),
        })),
      ...(await findReferences(scope, linking, depth)),
    },
  };
}

/** Searches the website that the address is on, in its language. */
export async function searchSite(call: Call): Promise<Result> {
  const { scope, query } = call;
  const { q, limit, offset } = readParameters(call, "q", "limit", "offset");
  const found = await findWebsite(scope, addressIn(scope, query.get("url") || `${scope.root.basePath}/`));
  if (!found) throw new Refusal("not-found", "No website is published at this address.");
  const { items, total } = await search(
    { ...scope, website: found.id, locale: localeOf(scope.model, [found]) },
    { text: q, limit, offset },
  );
  return {
    body: {
      total,
      items: items.map((item) => ({ ...item, url: item.url && new URL(item.url, scope.root.origin).href })),
    },
  };
}

function addressIn({ root }: Scope, given: string): URL {
  const url = URL.canParse(given, root.origin) ? new URL(given, root.origin) : undefined;
  if (!url || !isReadablePath(url.pathname)) refuseInput("url", "Give a path or a whole address.");
  if (!`${url.pathname}/`.startsWith(`${root.basePath}/`)) url.pathname = root.basePath + url.pathname;
  return url;
}
