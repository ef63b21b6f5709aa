import { findVisible, isInReach, isVisible } from "#lib/access/visibility";
import { ASSET } from "#lib/assets/asset";
import { toAsset } from "#lib/assets/to-asset";
import type { Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { FindTarget, LinkTarget } from "#lib/fields/contract";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import type { Scope } from "#lib/operations/scope";
import { columnIn } from "#lib/queries/columns";
import { localize } from "#lib/translations/versions";
import { findAddresses, urlFrom, type Address } from "./addresses";
import { PAGE, WEBSITE } from "./page-data";
import { findEntryAddresses, findTemplates } from "./templates";

export function urlIn({ previewPath, website, root }: Scope, address: Address): string {
  return previewPath ? `${root.basePath}${previewPath}/${address.id}` : urlFrom(website, address, root);
}

/**
 * The titles and addresses of those of the entries that are on the stage, each in the scope's language. The `known`
 * ones are taken as they are. The number of statements is fixed.
 */
export async function findTargets(
  scope: Scope,
  ids: readonly string[],
  known: readonly Head[] = [],
): Promise<FindTarget> {
  const given = new Set(idsOf(known));
  const inLanguage = await localize(
    scope,
    ids.filter((id) => !given.has(id)),
  );
  const targets = await lookUp(scope, ids.map(inLanguage), [...known, ...(scope.share?.assets ?? [])]);
  return (id) => targets.get(inLanguage(id));
}

async function lookUp(
  scope: Scope,
  ids: readonly string[],
  known: readonly Head[],
): Promise<Map<string, LinkTarget>> {
  const { db, model, stage } = scope;
  const isPage = ({ type }: Head): boolean => model.types.get(type)?.isPage === true;
  const pages = await findAddresses(
    db,
    stage,
    [...new Set([...ids, ...idsOf(known.filter(isPage))])],
    isVisible(scope, stage),
  );
  const taken = new Set([...pages.keys(), ...known.map(({ id }) => id)]);
  const missing = ids.filter((id) => !taken.has(id));
  const others = [
    ...known.filter((head) => !isPage(head)),
    ...(missing.length > 0 ? await findVisible(scope, stage, missing) : []),
  ];
  const routed = scope.isRouting ? [] : others.filter(({ type }) => detailLayoutsOf(model, type).length > 0);
  const addresses = await findEntryAddresses(
    scope,
    routed,
    routed.length > 0
      ? await findTemplates(scope, isInReach(scope, stage, columnIn("page", "entry_id")))
      : [],
  );

  const targets = new Map<string, LinkTarget>();
  for (const page of pages.values()) {
    const { id, title, website } = page;
    targets.set(id, { id, title, type: id === website ? WEBSITE : PAGE, url: urlIn(scope, page) });
  }
  for (const head of others) {
    const { id, type, title } = head;
    const asset = type === ASSET ? toAsset(scope, head) : undefined;
    const address = addresses.get(id);
    targets.set(id, {
      id,
      type,
      title,
      url: address ? urlIn(scope, address) : null,
      ...(asset && { asset, url: asset.url }),
    });
  }
  return targets;
}
