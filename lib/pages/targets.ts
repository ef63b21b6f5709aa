import { isInReach } from "#lib/access/visibility";
import { ASSET } from "#lib/assets/asset";
import { toAsset } from "#lib/assets/to-asset";
import type { Head } from "#lib/content/heads";
import { idsOf } from "#lib/content/point-heads";
import type { FindTarget, LinkTarget } from "#lib/fields/contract";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { fallbacksOf } from "#lib/model/locale";
import type { Scope } from "#lib/operations/scope";
import { columnIn } from "#lib/queries/columns";
import { preferLanguage } from "#lib/translations/versions";
import { urlFrom, type Address } from "./addresses";
import { findPlaces, type Place } from "./places";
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
  return targetsAmong(scope, await findPlaces(scope, ...placesFor(scope, ids, known)), ids, known);
}

const isPage = ({ model }: Scope, { type }: Head): boolean => model.types.get(type)?.isPage === true;

function unknownAmong(ids: readonly string[], known: readonly Head[]): string[] {
  const given = new Set(idsOf(known));
  return [...new Set(ids)].filter((id) => !given.has(id));
}

/** What `findPlaces` must be asked for, for `targetsAmong`. */
export function placesFor(
  scope: Scope,
  ids: readonly string[],
  known: readonly Head[],
): [ids: string[], originals: string[]] {
  const unknown = unknownAmong(ids, known);
  const hasLanguage = fallbacksOf(scope.model.locales, scope.locale).length > 0;
  return [[...unknown, ...idsOf(known.filter((head) => isPage(scope, head)))], hasLanguage ? unknown : []];
}

export async function targetsAmong(
  scope: Scope,
  places: readonly Place[],
  ids: readonly string[],
  known: readonly Head[],
): Promise<FindTarget> {
  const { model, stage, share } = scope;
  const unknown = new Set(unknownAmong(ids, known));
  const preferred = preferLanguage(
    scope,
    places.map(({ head, locale }) => ({ ...head, locale })),
  );
  const inLanguage = (id: string): string => (unknown.has(id) ? preferred(id) : id);
  const wanted = new Set([...ids.map(inLanguage), ...idsOf(known)]);
  const found = places.filter(({ head, isVisible }) => isVisible && wanted.has(head.id));

  // What is known comes last, and so takes the place of what the stage has.
  const others = new Map(
    [
      ...found.map(({ head }) => head),
      ...[...known, ...(share?.assets ?? [])].filter((head) => !isPage(scope, head)),
    ].map((head) => [head.id, head]),
  );
  const routed = scope.isRouting
    ? []
    : [...others.values()].filter(({ type }) => detailLayoutsOf(model, type).length > 0);
  const addresses = new Map<string, Address | undefined>([
    ...found.map(({ head, address }) => [head.id, address] as const),
    ...(await findEntryAddresses(
      scope,
      routed,
      routed.length > 0
        ? await findTemplates(scope, isInReach(scope, stage, columnIn("page", "entry_id")))
        : [],
    )),
  ]);

  const targets = new Map<string, LinkTarget>();
  for (const head of others.values()) {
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
  return (id) => targets.get(inLanguage(id));
}
