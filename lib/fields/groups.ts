import { Refusal, type Path } from "#lib/operations/refusal";
import type { Field, Fields, Values } from "./contract";
import type { FieldSet } from "./field-set";
import { isShown, labelOf } from "./values";

export const MAX_NESTING = 32;

/** Some fields of an entry, with their values and their place in its data. */
export interface FieldGroup {
  readonly path: Path;
  /** The labels that lead to the group. */
  readonly labels: readonly string[];
  readonly fields: Fields;
  readonly values: Values;
  /** The declaration that the fields come from. A page's own have none. */
  readonly set?: FieldSet;
  /** How many nested models deep it is. */
  readonly depth?: number;
  /** Visitors don't get it: a condition hides it, or its section is not in the layout. */
  readonly isHidden?: boolean;
}

/** Gives a group's new values. */
export type MapGroup = (group: FieldGroup) => Values;

/** One field of a group, with its value as it is stored. */
export interface Slot {
  readonly group: FieldGroup;
  readonly name: string;
  readonly field: Field;
  readonly value: unknown;
  readonly path: Path;
  /** Where it is, in authors' words: "Main › Hero › Heading". */
  readonly place: string;
  readonly isHidden: boolean;
}

export function groupOf(set: FieldSet, values: Values): FieldGroup {
  return { path: [], labels: [], fields: set.fields, values, set };
}

/** Replaces a group's values, and then those of every nested item in the result. */
export function mapDeep(group: FieldGroup, map: MapGroup): Values {
  const { depth = 0, labels } = group;
  if (depth > MAX_NESTING) {
    throw new Refusal("invalid", `${labels[0]}: Items can be nested at most ${MAX_NESTING} deep.`);
  }
  let values = map(group);
  for (const [name, { type, options }] of listOf(group.fields)) {
    const stored = type.mapItems && values[name] !== undefined && type.shape.safeParse(values[name]);
    if (!stored || !stored.success) continue;
    const isHidden = group.isHidden || !isShown(group.fields, name, values);
    const mapped = type.mapItems?.(stored.data, options, ({ model, step, values: inner }) => {
      const path = [...group.path, name, ...(step ? [step.id] : [])];
      const way = [...labels, labelOf(name, options), ...(step ? [step.label] : [])];
      return mapDeep({ ...groupOf(model, inner), path, labels: way, depth: depth + 1, isHidden }, map);
    });
    values = { ...values, [name]: mapped };
  }
  return values;
}

/** The groups that a traversal comes to, each before those inside it. */
export function collectGroups(traverse: (map: MapGroup) => unknown): FieldGroup[] {
  const groups: FieldGroup[] = [];
  traverse((group) => {
    groups.push(group);
    return group.values;
  });
  return groups;
}

/** The group, and those nested in it. */
export function groupsIn(group: FieldGroup): FieldGroup[] {
  return collectGroups((map) => mapDeep(group, map));
}

const lists = new WeakMap<Fields, (readonly [name: string, field: Field, label: string])[]>();

function listOf(fields: Fields): NonNullable<ReturnType<typeof lists.get>> {
  const list =
    lists.get(fields) ??
    Object.entries(fields).map(([name, field]) => [name, field, labelOf(name, field.options)] as const);
  lists.set(fields, list);
  return list;
}

/** With `isWanted`, those of some fields. */
export function slotsIn(
  groups: readonly FieldGroup[],
  isWanted: (field: Field) => unknown = Boolean,
): Slot[] {
  return groups.flatMap((group) =>
    listOf(group.fields)
      .filter(([, field]) => isWanted(field))
      .map(([name, field, label]) => ({
        group,
        name,
        field,
        value: group.values[name],
        path: [...group.path, name],
        place: group.labels.length > 0 ? joinLabels([...group.labels, label]) : label,
        isHidden: group.isHidden === true || !isShown(group.fields, name, group.values),
      })),
  );
}

/** A long way keeps its beginning and its end. */
export function joinLabels(labels: readonly string[]): string {
  return (labels.length > 7 ? [...labels.slice(0, 2), "…", ...labels.slice(-3)] : labels).join(" › ");
}
