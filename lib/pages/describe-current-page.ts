import { imageAttributes } from "#lib/assets/image-attributes";
import { readingOf } from "#lib/cache/track";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { readValue } from "#lib/fields/values";
import type { Scope } from "#lib/operations/scope";
import { SHARED_SLUG } from "#lib/sharing/shares";
import { addressesAlong, addressOf, findTrails, type Address } from "./addresses";
import type { CurrentPage, NavigationItem, PageLink } from "./current-page";
import type { Alternate } from "./languages";
import { findNavigation, type NavigationRow } from "./navigation";
import { seoFields } from "./page-fields";
import { findTargets, urlIn } from "./targets";
import type { Shown } from "./visit";

/** A page to render, on its stage. */
export interface Scene extends Scope, Shown {
  /** The query of the request's address. */
  readonly query?: URLSearchParams;
}

function linkTo(scene: Scene, address: Address): PageLink {
  return { id: address.id, title: address.title, url: urlIn(scene, address) };
}

/** `used` collects the parameters that the page reads. `hidden` has the ancestors that the actor may not see. */
export function describeCurrentPage(
  scene: Scene,
  description: string | undefined,
  used: URLSearchParams,
  alternates: readonly Alternate[],
  hidden: ReadonlySet<string>,
): CurrentPage {
  const { lineage, entry, root } = scene;
  const trail = entry ? [...addressesAlong(lineage).slice(0, -1), entry.address] : addressesAlong(lineage);
  const breadcrumbs = trail.filter(({ id }) => !hidden.has(id)).map((address) => linkTo(scene, address));
  const website = linkTo(scene, trail[0] as Address);
  const self = breadcrumbs.at(-1) as PageLink;
  const findTop = async (id: string): Promise<[Address | undefined, string[]]> => {
    const depth = trail.findIndex((address) => address.id === id);
    if (depth >= 0) return [trail[depth], idsOf(trail.slice(0, depth + 1))];
    const [page] = entryId.safeParse(id).success ? await findTrails(scene, [id]) : [];
    return [page && addressOf(page), page?.trail.map(([above]) => above) ?? []];
  };

  const toItems = (rows: readonly NavigationRow[], parent: Address): NavigationItem[] =>
    rows
      .filter((row) => row.parent === parent.id)
      .map(({ id, title, slug, description }) => {
        const address = { ...parent, id, title, slugs: [...parent.slugs, slug] };
        return {
          ...linkTo(scene, address),
          description: readValue(seoFields.description, description),
          isCurrent: id === self.id,
          isActive: trail.some((step) => step.id === id),
          children: toItems(rows, address),
        };
      });
  const loadMenu = async (from: string, depth: number): Promise<NavigationItem[]> => {
    const [top, above] = await findTop(from);
    return top ? toItems(await findNavigation(scene, { id: from, above }, depth), top) : [];
  };
  const menus = new Map<string, Promise<NavigationItem[]>>();

  return {
    ...self,
    // A shared draft has no other address, so a form or a pager that leads back to the page must stay on the link.
    ...(scene.share && { url: `${root.basePath}/${SHARED_SLUG}/${scene.share.token}` }),
    description: description ?? readValue(seoFields.description, lineage.at(-1)?.data.description),
    website,
    breadcrumbs,
    language: (trail[0] as Address).language,
    languages: alternates.map(({ code, label, home, address }) => ({
      ...{ code, label },
      url: urlIn(scene, address ?? home),
      isTranslated: address !== undefined,
      isCurrent: code === scene.locale,
    })),
    isPreview: scene.previewPath !== undefined,
    image: (asset, options) => imageAttributes(scene.secret, asset, options),
    param(name) {
      readingOf(scene.db)?.parameters.add(name);
      const value = scene.query?.get(name) ?? null;
      if (value !== null && !name.startsWith("_")) used.set(name, value);
      return value;
    },
    navigation({ from = website.id, depth = 1 } = {}) {
      const key = `${from}/${depth}`;
      const menu = menus.get(key) ?? loadMenu(from, depth);
      menus.set(key, menu);
      return menu;
    },
    async urlOf(id) {
      return entryId.safeParse(id).success ? ((await findTargets(scene, [id]))(id)?.url ?? null) : null;
    },
    withBasePath: (path) => root.basePath + path,
  };
}
