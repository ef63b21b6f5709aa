import { and, eq, inArray } from "drizzle-orm";
import { inBatches } from "#db/database";
import { heads } from "#db/schema/content";
import { findHeads, subtreeIds } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import type { Context } from "#lib/operations/operation";
import { absoluteUrlOf, findAddresses, siteOf } from "#lib/pages/addresses";
import { PAGE, type PageData, WEBSITE } from "#lib/pages/page-data";
import { findEntryAddresses, findTemplates } from "#lib/pages/templates";
import type { Placement } from "#lib/publishing/release";

/** The addresses of those of the entries that have one on the stage, by id. */
export async function findUrls(
  context: Context,
  stage: string,
  entries: readonly Pick<Placement, "id" | "type">[],
): Promise<Map<string, string>> {
  const { db, model, root } = context;
  const pages = entries.filter(({ type }) => model.types.get(type)?.isPage);
  const addresses = await findAddresses(db, stage, idsOf(pages));
  const routed = entries.filter(({ type }) => detailLayoutsOf(model, type).length > 0);
  const scope = { ...context, stage };
  const templates = routed.length > 0 ? await findTemplates(scope) : [];
  for (const batch of inBatches(templates.length > 0 ? idsOf(routed) : [])) {
    const found = await findEntryAddresses(scope, await findHeads(db, stage, batch), templates);
    for (const [id, address] of found) addresses.set(id, address);
  }
  return new Map([...addresses].map(([id, address]) => [id, absoluteUrlOf(address, root)]));
}

/**
 * Before a release: the entries whose addresses depend on what it changes. Those are the pages below one that moves,
 * and the entries that a template serves if that comes, goes or moves.
 */
export async function findDependents(
  context: Context,
  stage: string,
  put: readonly Version[],
  remove: readonly string[],
  before: ReadonlyMap<string, Placement>,
): Promise<string[]> {
  const { db, model } = context;
  const changed = put.filter(
    ({ id, type, hash }) => model.types.get(type)?.isPage && before.get(id)?.hash !== hash,
  );
  const removed = remove.filter((id) => before.get(id)?.type === PAGE);
  if (changed.length + removed.length === 0) return [];
  const below = await subtreeIds(db, stage, await findMoved(context, stage, changed, before));

  const shownBy = ({ data }: Version): string | undefined =>
    model.layouts.get((data as PageData).layout ?? "")?.detail?.entity.key;
  const templates = await findTemplates({ ...context, stage });
  const served = new Map(templates.map(({ id, detail }) => [id, detail.entity.key]));
  const types = [
    ...[...below, ...removed].map((id) => served.get(id)),
    ...changed.flatMap((page) =>
      shownBy(page) === served.get(page.id) ? [] : [shownBy(page), served.get(page.id)],
    ),
  ].filter((type) => type !== undefined);
  if (types.length === 0) return below;
  const isServed = and(eq(heads.stage, stage), inArray(heads.type, [...new Set(types)]));
  return [...below, ...idsOf(await db.select({ id: heads.id }).from(heads).where(isServed))];
}

/** Those of the pages and websites that are on the stage, and are to get another place. */
async function findMoved(
  { db }: Context,
  stage: string,
  changed: readonly Version[],
  before: ReadonlyMap<string, Placement>,
): Promise<string[]> {
  const present = changed.filter(({ id }) => before.has(id));
  const websites = await findHeads(db, stage, idsOf(present.filter(({ type }) => type === WEBSITE)));
  const sites = new Map(websites.map(({ id, data }) => [id, JSON.stringify(siteOf(data))]));
  const isMoved = ({ id, type, parent, slug, data }: Version): boolean =>
    type === WEBSITE
      ? sites.get(id) !== JSON.stringify(siteOf(data))
      : before.get(id)?.parent !== parent || before.get(id)?.slug !== slug;
  return idsOf(present.filter(isMoved));
}
