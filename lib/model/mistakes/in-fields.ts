import type { Field, Fields } from "#lib/fields/contract";
import type { FieldSet } from "#lib/fields/field-set";
import { deleteRuleOf } from "#lib/fields/links";
import type { PickingOptions } from "#lib/fields/reference/targets";
import type { Relation } from "#lib/fields/relation";
import { publishingSchema } from "#lib/fields/values";
import { orderOf } from "#lib/queries/order";
import { conditionOf } from "#lib/queries/where";
import type { EntryType } from "../entry-type";
import type { Model } from "../model";
import { failureOf, inName, inRenames, when } from "./names";

/** React keeps "key" and "ref" for itself. Footlight uses the others, in data, props and filters. */
const RESERVED: Readonly<Record<FieldSet["kind"], readonly string[]>> = {
  component: ["key", "ref", "sections"],
  layout: ["key", "ref", "sections"],
  entity: ["id", "slug", "sections", "or"],
  "nested model": ["id", "type"],
  action: [],
  profile: [],
};

export function inFields(set: FieldSet, model: Model): string[] {
  const named = Object.entries(set.fields).map(([key, { options }]) => ({ key, ...options }));
  return Object.entries(set.fields).flatMap(([name, field]) => {
    const { type, options } = field;
    const relation = type.relation?.(options);
    const inDefault =
      options.default === undefined ? undefined : publishingSchema(field).safeParse(options.default);
    return [
      ...inName(name, RESERVED[set.kind]),
      ...inRenames({ key: name, ...options }, named),
      ...(type.checkOptions?.(options) ?? []),
      ...(inDefault?.error?.issues.map(({ message }) => `The default is not valid. ${message}`) ?? []),
      ...inNeighbours(name, set.fields),
      ...inIndexes(field, set),
      ...inDeleteRule(field, set),
      ...(relation ? inRelation(relation, field, set, model) : []),
    ].map((text) => `field "${name}": ${text}`);
  });
}

function inNeighbours(name: string, fields: Fields): string[] {
  const shownBy = (other: string): string[] => [fields[other]?.options.showIf?.field ?? []].flat();
  const names = Object.keys(fields);
  const from = fields[name]?.options.computed?.from ?? [];
  const controllers = new Set(shownBy(name));
  for (const controller of controllers) shownBy(controller).forEach((next) => controllers.add(next));
  return [
    ...[...shownBy(name), ...from]
      .filter((other) => !names.includes(other))
      .map((other) => `There is no field "${other}" beside it.`),
    ...when(controllers.has(name), "Its showIf leads back to itself."),
    ...from
      .filter((other) => fields[other]?.options.computed && names.indexOf(other) >= names.indexOf(name))
      .map(
        (other) => `It is computed from "${other}", which must be computed before it. Put that field first.`,
      ),
  ];
}

function inIndexes({ type, options }: Field, { kind }: FieldSet): string[] {
  const isComparable = type.column !== undefined && type.column !== "list";
  return (["sortable", "unique", "searchable"] as const)
    .filter((option) => options[option])
    .flatMap((option) => [
      ...when(kind !== "entity", `Only an entity's own fields can be ${option}.`),
      ...when(option !== "searchable" && !isComparable, `A ${type.name} field can't be ${option}.`),
    ]);
}

function inDeleteRule(field: Field, { kind }: FieldSet): string[] {
  const rule = deleteRuleOf({ field });
  return [
    ...when(!["restrict", "clear", "cascade"].includes(rule), `There is no delete rule "${rule}".`),
    ...when(
      rule === "cascade" && kind !== "entity",
      `Only an entity's own fields can have onDelete: "cascade".`,
    ),
    ...when(
      rule === "clear" && field.options.required && field.type.name !== "rich-text",
      `onDelete: "clear" would leave this required field empty. Use "restrict" or "cascade".`,
    ),
  ];
}

function inRelation(relation: Relation, { options }: Field, set: FieldSet, model: Model): string[] {
  if (relation.kind !== "to" && set.kind !== "entity") return ["Only an entity can have this type of field."];
  const unknown = relation.types.filter((key) => !model.types.has(key));
  if (unknown.length > 0)
    return unknown.map((key) => `It leads to the type "${key}", which no module lists.`);
  const targets = relation.types.flatMap((key) => model.types.get(key) ?? []);
  const [target] = targets;
  if (!target) return ["It needs a type to lead to."];
  if (relation.kind === "to") return inPicking(options as PickingOptions, targets, model);
  if (relation.kind === "from") {
    const isReference = refersTo(target.fields[relation.field], set.key);
    return when(!isReference, `"${target.key}" has no reference "${relation.field}" to this entity.`);
  }
  const lists = Object.values(set.fields).filter((other) => {
    const { kind, types } = other.type.relation?.(other.options) ?? {};
    return kind === "children" && types?.[0] === target.key;
  });
  const owners = new Set([set.key]);
  for (const key of owners) model.types.get(key)?.parents.forEach((owner) => owners.add(owner));
  return [
    ...when(!target.entity || target.entity.singleton, "A child list holds an entity that is no singleton."),
    ...when(lists.length > 1, `Another child list here holds "${target.key}" too.`),
    ...when(owners.has(target.key), `"${target.key}" would own itself. Use a reference and a tree.`),
  ];
}

function inPicking({ where, orderBy, tree }: PickingOptions, targets: EntryType[], model: Model): string[] {
  const [first] = targets as [EntryType];
  const isPageTree = tree === "parent" && targets.every(({ isPage }) => isPage);
  return [
    ...targets.flatMap((type) => failureOf(() => [conditionOf(type, where), orderOf(model, type, orderBy)])),
    ...when(tree && !isPageTree && targets.length > 1, "A tree needs a single target type."),
    ...(tree && !isPageTree ? inParentField(first, tree) : []),
  ];
}

export function inParentField({ key, fields }: Pick<EntryType, "key" | "fields">, name: string): string[] {
  const isParent = refersTo(fields[name], key) && fields[name]?.type.column === "id";
  return when(!isParent, `A tree needs a single reference from "${key}" to itself, and "${name}" is none.`);
}

function refersTo(field: Field | undefined, key: string): boolean {
  const relation = field?.type.relation?.(field.options);
  return relation?.kind === "to" && relation.types.includes(key);
}
