import { collectionType } from "#lib/fields/collection/index";
import { itemsIn, modelOfItem } from "#lib/fields/collection/items";
import type { Values } from "#lib/fields/contract";
import { slotsIn, type FieldGroup } from "#lib/fields/groups";
import type { Nesting } from "#lib/fields/nested/model";
import { readValue } from "#lib/fields/values";
import { groupsOf, type EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import type { PageData } from "#lib/pages/page-data";

/** What an entry stores that the code does not declare, each in a few words. */
export function findUndeclared(model: Model, type: EntryType, data: Values): string[] {
  const groups = groupsOf(type, data);
  const { layout, sections = {} } = (type.isPage ? data : { sections: data.sections }) as PageData;
  const components = Object.values(sections).flatMap((blocks) => blocks.map((block) => block.type));
  return [
    ...(layout === undefined || model.layouts.has(layout)
      ? []
      : [`the layout "${layout}", which is not declared`]),
    ...components
      .filter((key) => !model.components.has(key))
      .map((key) => `the component "${key}", which is not declared`),
    ...groups.flatMap((group) => inGroup(model, type, group)),
  ];
}

function inGroup(model: Model, type: EntryType, group: FieldGroup): string[] {
  const { set, fields, values } = group;
  const owner = set ? `the ${set.kind} "${set.key}"` : `the type "${type.key}"`;
  // A page keeps the values of its earlier layouts.
  const known =
    set?.kind === "layout" ? [...model.layouts.values()].map((layout) => layout.fields) : [fields];
  const strays = Object.keys(values).filter(
    (name) => !known.some((declared) => Object.hasOwn(declared, name)),
  );
  return [
    ...strays.map((name) => `a value for "${name}", which ${owner} does not declare`),
    ...slotsIn([group]).flatMap(({ name, field, value }) => {
      const inField = (what: string): string => `${what} that the field "${name}" of ${owner} can't hold`;
      if (value !== undefined && !field.type.shape.safeParse(value).success) return inField("a value");
      if (field.type.name !== collectionType.name) return [];
      const nesting = field.options as Nesting;
      const items = itemsIn(readValue(field, value) as [], nesting);
      return items.filter((item) => !modelOfItem(item, nesting)).map((item) => inField(`a "${item.type}"`));
    }),
  ];
}
