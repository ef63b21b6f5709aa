import type { Values } from "../contract";
import { findByKey, type FieldSet } from "../field-set";
import type { Nesting } from "../nested/model";
import { summaryOf } from "../summary";

export interface Item extends Values {
  /** Unique in its collection. */
  readonly id: string;
  readonly type: string;
}

/** Gives each item an id of its own and a current type. The same list always gets the same ones. */
export function itemsIn(stored: readonly Partial<Item>[], { models }: Nesting): Item[] {
  const all = models();
  const given = new Set(stored.map(({ id }) => id));
  const taken = new Set<string>();
  let number = 0;
  return stored.map((item) => {
    let { id } = item;
    while (id === undefined || taken.has(id) || (id !== item.id && given.has(id))) id = `item-${++number}`;
    taken.add(id);
    const model = item.type === undefined ? all[0] : findByKey(all, item.type);
    return { ...item, id, type: model?.key ?? item.type ?? "" };
  });
}

/** Undefined for an item whose model has left the field. It is kept, and ignored. */
export function modelOfItem({ type }: Item, { models }: Nesting): FieldSet | undefined {
  return models().find(({ key }) => key === type);
}

export function titleOfItem(item: Item, index: number, options: Nesting): string {
  return summaryOf(modelOfItem(item, options)?.fields ?? {}, item).title || `Item ${index + 1}`;
}
