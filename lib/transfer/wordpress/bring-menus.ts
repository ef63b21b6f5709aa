import { MAX_NESTING } from "#lib/fields/groups";
import type { LinkValue } from "#lib/fields/link/index";
import { quote } from "../report";
import { identify } from "./ledger";
import type { WordPressMenuItem } from "./mapping";
import { mapped, type Migration } from "./migration";
import { type Known, MENU, MENU_ITEM } from "./survey";
import { inTreeOrder } from "./tree-order";
import { metaOf, type WxrItem } from "./wxr/read";
import { plain, plainTitle } from "./wxr/values";

export async function bringMenus(migration: Migration): Promise<void> {
  const {
    caller,
    mapping: { menu },
    survey,
    keeper,
    reporter,
  } = migration;
  if (!menu) return;
  const menus = new Map<string, Known[]>(
    [...survey.terms].flatMap(([key, { taxonomy }]) => (taxonomy === MENU ? [[key, []]] : [])),
  );
  for (const known of survey.items
    .filter(({ type, shownFrom }) => type === MENU_ITEM && shownFrom === 0)
    .sort((a, b) => a.order - b.order)) {
    const item = survey.spool.read(known);
    const term = item.terms.find(({ taxonomy }) => taxonomy === MENU);
    if (term) menus.get(survey.keyOfTerm(term))?.push(known);
    else
      reporter.note({
        place: `Menu item ${quote(plainTitle(item.title))}`,
        message: "It is in no menu, and was left out.",
      });
  }
  for (const [key, members] of menus) {
    const slug = key.slice(MENU.length + 1);
    const name = plain(survey.terms.get(key)?.name ?? "") || slug;
    for (const identity of await identify(caller, [{ source: survey.sourceOf(`term:${key}`), names: [] }])) {
      const place = `Menu ${quote(name)}`;
      const items = itemsOf(migration, members, (message) =>
        reporter.note({ place, entry: identity.id, message }),
      );
      await keeper.keep(
        mapped(
          migration,
          { ...identity, place, type: menu.entity.key, slug: menu.entity.slug && slug, shownFrom: 0 },
          () => menu.map({ name, items }),
        ),
      );
    }
  }
}

function itemsOf(
  migration: Migration,
  members: readonly Known[],
  note: (message: string) => void,
): WordPressMenuItem[] {
  const { spool, byId } = migration.survey;
  const top = { items: [] as WordPressMenuItem[], depth: 0 };
  const lists = new Map<Known | undefined, typeof top>();
  for (const { node, parent } of inTreeOrder(members, (known) =>
    byId.get(metaOf(spool.read(known), "_menu_item_menu_item_parent")),
  )) {
    const item = spool.read(node);
    const [above = top, items] = [lists.get(parent), []];
    const { link, name } = targetOf(migration, item);
    const label = plainTitle(item.title) || name || "(no title)";
    if (name === undefined && !item.title) {
      note("An item that would show the title of something that is not public was left out.");
      lists.set(node, above);
      continue;
    }
    if (!link && metaOf(item, "_menu_item_url") !== "#")
      note(`The item ${quote(label)} leads to something that has no page here. It was kept without a link.`);
    above.items.push({ label, link, items });
    lists.set(node, above.depth + 2 < MAX_NESTING ? { items, depth: above.depth + 1 } : above);
  }
  return top.items;
}

/** An item without a label has the name of what it leads to, unless that is not public. */
function targetOf(
  { survey, links, terms }: Migration,
  item: WxrItem,
): { link: LinkValue; name: string | undefined } {
  const [kind, object, id, url] = ["type", "object", "object_id", "url"].map((key) =>
    metaOf(item, `_menu_item_${key}`),
  );
  if (kind === "post_type") {
    const known = survey.byId.get(id ?? "");
    const entry = links.entryOf(known);
    return {
      link: entry ? { entry } : null,
      name: !known ? "" : known.shownFrom > 0 ? undefined : plainTitle(survey.spool.read(known).title),
    };
  }
  if (kind === "taxonomy") {
    const [key = "", term] =
      [...survey.terms].find(([, one]) => one.id === id && one.taxonomy === object) ?? [];
    const entry = terms.get(key);
    return { link: entry ? { entry } : null, name: plain(term?.name ?? "") };
  }
  return { link: url && url !== "#" ? links.follow(url, "").link : null, name: url ?? "" };
}
