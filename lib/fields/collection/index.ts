import { z } from "zod";
import { createField, type Field, type FieldOptions, type FieldType, type Values } from "../contract";
import { checkCounts, countRules, requireMinimum, type CountOptions } from "../counts";
import type { ItemProps, ItemStored, NestedModel, Nesting, SelfField } from "../nested/model";
import { textsOf, toProps } from "../values";
import { itemsIn, modelOfItem, titleOfItem, type Item } from "./items";
import { mergeItems } from "./merge";

export interface CollectionOptions<Stored = unknown> extends FieldOptions<readonly Stored[]>, CountOptions {
  /** Lets authors drag the items into an order. */
  readonly orderable?: boolean;
  /** The words above the grid's columns. They default to the labels of the marked fields. */
  readonly headers?: Partial<Record<"image" | "title" | "description" | "type", string>>;
}

type Items = readonly Partial<Item>[];

/** The models of a "self" collection, until the model around it takes their place. */
export const UNBOUND = (): NestedModel[] => [];

export const collectionType: FieldType<CollectionOptions & Nesting, Items, Values[]> = {
  name: "collection",
  shape: z.array(
    z.looseObject({
      id: z
        .string()
        .regex(/^[\w-]{1,64}$/)
        .optional(),
      type: z.string().optional(),
    }),
  ),
  empty: [],
  isEmpty: (items) => items.length === 0,
  rules: countRules,
  toText: (items, options) =>
    itemsIn(items, options)
      .map((item) => textsOf(modelOfItem(item, options)?.fields ?? {}, item).join(", "))
      .join("\n"),
  toProp: (items, findTarget, options) =>
    itemsIn(items, options).flatMap((item) => {
      const model = modelOfItem(item, options);
      return model ? [{ ...toProps(model.fields, item, findTarget), id: item.id, type: item.type }] : [];
    }),
  models: (options) => options.models(),
  mapItems: (items, options, map) =>
    itemsIn(items, options).map((item, index) => {
      const { id, type, ...values } = item;
      const model = modelOfItem(item, options);
      const step = { id, label: titleOfItem(item, index, options) };
      return model ? { ...map({ model, values, step }), id, type } : item;
    }),
  merge: mergeItems,
  checkOptions: (options) => [
    ...checkCounts(options),
    ...(options.models().length > 0
      ? []
      : ['A collection needs a model. "self" works only in a nested model.']),
  ],
};

/**
 * A list of items of one nested model or several. In a nested model, "self" stands for that model. A function can
 * name models that are declared later.
 */
export function collection(models: "self", options?: CollectionOptions<never>): SelfField;
export function collection<Model extends NestedModel>(
  models: Model | readonly Model[] | (() => readonly Model[]),
  options?: CollectionOptions<ItemStored<NoInfer<Model>>>,
): Field<readonly ItemStored<Model>[], ItemProps<Model>[]>;
export function collection(
  given: "self" | NestedModel | readonly NestedModel[] | (() => readonly NestedModel[]),
  options: CollectionOptions = {},
): Field {
  const models = given === "self" ? UNBOUND : typeof given === "function" ? given : () => [given].flat();
  return createField(collectionType, { ...requireMinimum(options), models });
}
