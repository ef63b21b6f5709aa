import type { Database } from "#db/database";
import type { Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { readValue } from "#lib/fields/values";
import { DRAFT } from "#lib/publishing/stages";
import { addressesAlong, findAddresses, urlFrom, type Address, type Root } from "./addresses";
import type { CurrentPage, NavigationItem, PageLink } from "./current-page";
import { findNavigation, type NavigationRow } from "./navigation";
import { seoFields } from "./page-fields";

/** A page to render, on its stage, with its ancestors: the website first, the page itself last. */
export interface Scene {
  readonly db: Database;
  readonly stage: string;
  readonly lineage: readonly Head[];
  readonly root: Root;
}

/** In a preview, links lead to previews, since a draft may have no public address. */
export function linkTo({ stage, lineage, root }: Scene, address: Address): PageLink {
  const { id, title } = address;
  const url =
    stage === DRAFT ? `${root.basePath}/admin/preview/${id}` : urlFrom(lineage[0]?.id ?? "", address, root);
  return { id, title, url };
}

export function describeCurrentPage(scene: Scene): CurrentPage {
  const { db, stage, lineage, root } = scene;
  const trail = addressesAlong(lineage);
  const breadcrumbs = trail.map((address) => linkTo(scene, address));
  const [website] = breadcrumbs as [PageLink];
  const self = breadcrumbs.at(-1) as PageLink;
  const addressOf = async (id: string): Promise<Address | undefined> =>
    trail.find((address) => address.id === id) ??
    (entryId.safeParse(id).success ? (await findAddresses(db, stage, [id])).get(id) : undefined);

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
    const top = await addressOf(from);
    return top ? toItems(await findNavigation(db, stage, from, depth), top) : [];
  };
  const menus = new Map<string, Promise<NavigationItem[]>>();

  return {
    ...self,
    description: readValue(seoFields.description, lineage.at(-1)?.data.description),
    website,
    breadcrumbs,
    isPreview: stage === DRAFT,
    navigation({ from = website.id, depth = 1 } = {}) {
      const key = `${from}/${depth}`;
      const menu = menus.get(key) ?? loadMenu(from, depth);
      menus.set(key, menu);
      return menu;
    },
    async urlOf(id) {
      const address = await addressOf(id);
      return address ? linkTo(scene, address).url : null;
    },
    withBasePath: (path) => root.basePath + path,
  };
}
