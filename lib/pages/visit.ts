import type { Database } from "#db/database";
import { lineageOf, type Head } from "#lib/content/heads";
import { addressesAlong, pathOf, urlFrom, type Root } from "./addresses";
import { findPage } from "./find-page";

/** What a visitor gets. A page comes with its ancestors, the website first. */
export type Visit =
  | { readonly status: 200; readonly lineage: readonly Head[] }
  | { readonly status: 301; readonly location: string }
  /** The lineage is that of the website's not-found page, and empty without one. */
  | { readonly status: 404; readonly lineage: readonly Head[] };

/** A redirect always leads to a page's current address, which answers 200, so there are no chains or loops. */
export async function visit(db: Database, stage: string, url: URL, root: Root): Promise<Visit> {
  const found = await findPage(
    db,
    stage,
    url.hostname.replace(/\.$/, ""),
    url.pathname.slice(root.basePath.length),
  );
  const shown = found?.page ?? found?.notFoundPage;
  const lineage = shown ? await lineageOf(db, stage, shown) : [];
  const address = addressesAlong(lineage).at(-1);
  if (!found || !address || shown === found.notFoundPage) return { status: 404, lineage };
  const isCurrent =
    address.website === found.website &&
    decodeURI(pathOf(address, root)) === decodeURIComponent(url.pathname);
  if (isCurrent) return { status: 200, lineage };
  return { status: 301, location: urlFrom(found.website, address, root) + url.search };
}
