import { diffArrays } from "diff";
import { isSameJson } from "#lib/content/canonical-json";
import type { Content } from "#lib/content/revisions";
import type { Field } from "#lib/fields/contract";
import { type FieldGroup, joinLabels, type Slot, slotsIn } from "#lib/fields/groups";
import { firstWordsOf, shorten } from "#lib/fields/summary";
import { text } from "#lib/fields/text/index";
import { labelOf, readValue } from "#lib/fields/values";
import { groupsOf } from "#lib/model/entry-type";
import { type Model, typeNamed } from "#lib/model/model";
import type { PageData } from "#lib/pages/page-data";
import { layoutOf } from "#lib/pages/page-types";

/** A field with its value. */
export type Filled = Pick<Slot, "field" | "value">;

/** Something that is not the same in two versions of an entry. */
export interface Change {
  readonly kind: "added" | "removed" | "moved" | "changed";
  /** Where it is, in authors' words. */
  readonly place: string;
  /** The first words of the block, which tell it from others of its kind. */
  readonly about?: string | undefined;
  readonly detail?: string;
  readonly before?: readonly Filled[];
  readonly after?: readonly Filled[];
}

type Groups = ReadonlyMap<string, FieldGroup>;

/** A block is the same one in whichever section it is. */
function keyOf({ path }: FieldGroup): string {
  return `${(path[0] === "sections" ? path.toSpliced(1, 1) : path).join("/")}/`;
}

const isBlock = ({ path, depth }: FieldGroup): boolean => path[0] === "sections" && !depth;
const isItem = (group: FieldGroup): boolean => isBlock(group) || Boolean(group.depth);

/** The section or the collection that an item is in. */
function listOf(group: FieldGroup): string {
  return isBlock(group) ? `section ${group.path[1]}` : keyOf({ ...group, path: group.path.slice(0, -1) });
}

/** The fields that hold a value of their own, and not further groups. */
export function leavesIn(groups: readonly FieldGroup[]): Slot[] {
  return slotsIn(groups).filter(({ field }) => !field.type.mapItems);
}

/** Field by field, following blocks and items by their ids. What was removed comes last. */
export function findChanges(model: Model, earlier: Content, later: Content): Change[] {
  const type = typeNamed(model, later.type);
  const index = ({ data }: Content): Groups =>
    new Map(groupsOf(type, data).map((group) => [keyOf(group), group]));
  const [before, after] = [index(earlier), index(later)];
  const moves = findMoves(before, after);
  const changes = [
    ...[...after].flatMap(([key, group]) => {
      const old = before.get(key);
      return old
        ? [...(moves.get(key) ?? []), ...inFields(old, group)].map((change) => ({
            ...change,
            about: nameOf(group),
          }))
        : whole("added", group, after, before);
    }),
    ...[...before].flatMap(([key, group]) => (after.has(key) ? [] : whole("removed", group, before, after))),
    ...aroundFields(model, earlier, later),
  ];
  const isUnexplained = changes.length === 0 && !isSameJson(earlier.data, later.data);
  return isUnexplained
    ? [{ kind: "changed", place: "Other content", detail: "Nothing that the site shows." }]
    : changes;
}

function nameOf(group: FieldGroup): string | undefined {
  const words = isBlock(group) ? firstWordsOf(group.fields, group.values) : undefined;
  return words && shorten(words);
}

function inFields(old: FieldGroup, group: FieldGroup): Change[] {
  return leavesIn([group])
    .filter(
      ({ field, name, value }) => !isSameJson(readValue(field, old.values[name]), readValue(field, value)),
    )
    .map(({ field, name, value, place }) => ({
      ...{ kind: "changed", place },
      before: [{ field, value: old.values[name] }],
      after: [{ field, value }],
    }));
}

/** A group that only one side has, with all that is in it, unless the group around it is one too. */
function whole(kind: "added" | "removed", group: FieldGroup, own: Groups, other: Groups): Change[] {
  const key = keyOf(group);
  if ([...own.keys()].some((outer) => outer !== key && key.startsWith(outer) && !other.has(outer))) return [];
  const inside = leavesIn([...own].flatMap(([inner, held]) => (inner.startsWith(key) ? held : [])));
  return [{ kind, place: joinLabels(group.labels), [kind === "added" ? "after" : "before"]: inside }];
}

/** The fewest items that explain the new order have moved. One that only made way has not. */
function findMoves(before: Groups, after: Groups): Map<string, Change[]> {
  const lists = (groups: Groups): Map<string, string[]> => {
    const found = new Map<string, string[]>();
    for (const [key, group] of groups) {
      if (isItem(group)) found.set(listOf(group), [...(found.get(listOf(group)) ?? []), key]);
    }
    return found;
  };
  const [oldLists, newLists] = [lists(before), lists(after)];
  const moves = new Map<string, Change[]>();
  for (const [list, keys] of newLists) {
    const oldKeys = oldLists.get(list) ?? [];
    for (const key of diffArrays(oldKeys, keys).flatMap(({ added, value }) => (added ? value : []))) {
      const [old, group] = [before.get(key), after.get(key) as FieldGroup];
      if (!old) continue;
      const detail = oldKeys.includes(key)
        ? `From place ${oldKeys.indexOf(key) + 1} to place ${keys.indexOf(key) + 1}.`
        : `From ${old.labels[0]} to ${group.labels[0]}.`;
      moves.set(key, [{ kind: "moved", place: joinLabels(group.labels), detail }]);
    }
  }
  return moves;
}

const PLAIN: Field = text();

/** The slug, the place in the tree, the layout, and whether sections are inherited. */
function aroundFields(model: Model, earlier: Content, later: Content): Change[] {
  const { isPage, entity } = typeNamed(model, later.type);
  const changed = (place: string, read: (content: Content) => string): Change[] => {
    const [before, after] = [earlier, later].map((content) => [{ field: PLAIN, value: read(content) }]);
    return isSameJson(read(earlier), read(later)) ? [] : [{ kind: "changed", place, before, after }];
  };
  const move =
    earlier.parent !== later.parent
      ? "To another parent."
      : earlier.sortKey !== later.sortKey && "To another place in the order.";
  const inheritable = Object.entries(isPage ? layoutOf(model, later.data).sections : {}).filter(
    ([, one]) => one.inheritable,
  );
  return [
    ...changed(entity?.slugLabel ?? "Slug", ({ slug }) => slug),
    ...(move ? [{ kind: "moved", place: "Position", detail: move } as const] : []),
    ...(isPage ? changed("Layout", ({ data }) => layoutOf(model, data).label) : []),
    ...inheritable.flatMap(([name, section]) =>
      changed(labelOf(name, section), ({ data }) =>
        (data as PageData).sections?.[name] ? "Overridden" : "Inherited",
      ),
    ),
  ];
}
