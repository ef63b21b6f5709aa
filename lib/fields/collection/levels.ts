import { newId } from "#lib/content/ids";
import { changeField, startsWith } from "#lib/editing/field-at";
import type { Path } from "#lib/operations/refusal";
import type { Values } from "../contract";
import { type FieldGroup, groupsIn, joinLabels, MAX_NESTING, slotsIn } from "../groups";
import type { Nesting } from "../nested/model";
import { labelOf, readValue } from "../values";
import { type CollectionOptions, collectionType } from ".";
import { type Item, itemsIn } from "./items";

/** A list that an item can be moved to. */
export interface Destination {
  readonly path: Path;
  /** Such as "Footer menu › Come › Items below". */
  readonly place: string;
  readonly isFull: boolean;
}

interface List extends Destination {
  readonly items: readonly Item[];
  readonly options: Nesting;
  readonly depth: number;
}

function listsIn(groups: readonly FieldGroup[]): List[] {
  return slotsIn(groups, ({ type }) => type.name === collectionType.name)
    .filter(({ isHidden }) => !isHidden)
    .map(({ path, name, field, value, group }) => {
      const options = field.options as CollectionOptions & Nesting;
      const items = itemsIn(readValue(field, value) as Item[], options);
      const isFull = items.length >= (options.max ?? Infinity);
      const label = labelOf(name, options);
      // Each level of a tree has the same label, so it is said once.
      const place = joinLabels([
        ...group.labels.filter((step, index) => index === 0 || step !== label),
        label,
      ]);
      return { path, place, items, options, isFull, depth: group.depth ?? 0 };
    });
}

const listAt = (lists: readonly List[], path: Path): List | undefined =>
  lists.find((list) => list.path.length === path.length && startsWith(list.path, path));

/** The other lists in a group that take the item at a path. None is inside the item, or would nest it too deep. */
export function destinationsFor(group: FieldGroup, path: Path): Destination[] {
  const groups = groupsIn(group);
  const lists = listsIn(groups);
  const own = listAt(lists, path.slice(0, -1));
  const item = own?.items.find(({ id }) => id === path.at(-1));
  if (!own || !item) return [];
  const depths = groups.filter((inner) => startsWith(inner.path, path)).map(({ depth = 0 }) => depth);
  const height = Math.max(...depths) - own.depth;
  return lists
    .filter((list) => list !== own && !startsWith(list.path, path) && list.depth + height <= MAX_NESTING)
    .filter(({ options }) => options.models().some(({ key }) => key === item.type))
    .map(({ path, place, isFull }) => ({ path, place, isFull }));
}

/**
 * Moves an item, with all that is below it, to another list of the group. It goes after the item that it was in, if that
 * is in the list, and otherwise at the end. It gets a new id if its own is taken there.
 */
export function moveToList(group: FieldGroup, path: Path, to: Path): { values: Values; path: Path } {
  const lists = listsIn(groupsIn(group));
  const [source, target] = [listAt(lists, path.slice(0, -1)), listAt(lists, to)];
  const item = source?.items.find(({ id }) => id === path.at(-1));
  if (!source || !target || !item || startsWith(to, path)) return { values: group.values, path };

  const id = target.items.some((other) => other.id === item.id) ? newId() : item.id;
  const above = startsWith(path, to) ? target.items.findIndex((other) => other.id === path[to.length]) : -1;
  const index = above < 0 ? target.items.length : above + 1;
  const without = changeField(group, source.path, () => source.items.filter((other) => other !== item));
  const values = changeField({ ...group, values: without }, to, (items) =>
    (items as Item[]).toSpliced(index, 0, { ...item, id }),
  );
  return { values, path: [...to, id] };
}
