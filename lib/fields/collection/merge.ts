import { mapVersions, mergeOrder, mergeValues, type Decide, type Versions } from "#lib/editing/merge";
import type { Path } from "#lib/operations/refusal";
import type { Nesting } from "../nested/model";
import { itemsIn, modelOfItem, type Item } from "./items";

/** Items are followed by their ids, so changes to different items, or to different fields of one, don't clash. */
export function mergeItems(
  stored: Versions<readonly Partial<Item>[]>,
  options: Nesting,
  path: Path,
  decide: Decide,
): Item[] {
  const lists = mapVersions(
    stored,
    (items) => new Map(itemsIn(items, options).map((item) => [item.id, item])),
  );
  const survivors = new Map<string, Item>();
  for (const id of new Set([...lists.mine.keys(), ...lists.theirs.keys()])) {
    const versions = mapVersions(lists, (items) => items.get(id));
    const merged =
      versions.mine && versions.theirs
        ? mergeValues(
            [...path, id],
            modelOfItem(versions.mine, options)?.fields ?? {},
            mapVersions(versions, (item) => item ?? {}),
            decide,
          )
        : decide([...path, id], versions);
    if (merged) survivors.set(id, merged as Item);
  }
  const orders = mapVersions(lists, (items) => [...items.keys()]);
  return mergeOrder(new Set(survivors.keys()), orders).flatMap((id) => survivors.get(id) ?? []);
}
