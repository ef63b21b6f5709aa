import type { Fields, StoredOf, Values } from "./contract";

/** A message for each field at fault, by its name. */
export type Messages<F extends Fields = Fields> = { readonly [Name in keyof F]?: string | false | undefined };

/** What entities, layouts, components and nested models can declare about their fields as a whole. */
export interface FieldSetOptions<F extends Fields = Fields> {
  /** A rule across fields. It runs on the server. */
  validate?(
    values: StoredOf<F>,
    context: { readonly id: string | null },
  ): Messages<F> | undefined | Promise<Messages<F> | undefined>;
  /** Each turns stored values into those of the next version. Add to the end, and never remove one. */
  readonly upgrades?: readonly ((values: Values) => Values)[];
  /** Earlier keys, whose stored content this declaration takes over. */
  readonly renamedFrom?: string | readonly string[];
}

/** Fields that were declared together. */
export interface FieldSet<F extends Fields = Fields> extends FieldSetOptions<F> {
  readonly kind: "entity" | "layout" | "component" | "nested model" | "action" | "profile";
  readonly key: string;
  readonly label: string;
  readonly fields: F;
}

/** Unique in a site. */
export function nameOfSet({ kind, key }: Pick<FieldSet, "kind" | "key">): string {
  return `${kind}:${key}`;
}

/** Where a field is declared, for the browser to name when it asks the server about it. */
export function addressOf(set: Pick<FieldSet, "kind" | "key">, field: string): string {
  return `${nameOfSet(set)}/${field}`;
}

export function earlierNames({ renamedFrom = [] }: Pick<FieldSet, "renamedFrom">): readonly string[] {
  return [renamedFrom].flat();
}

/** The declaration that has this key, or had it. */
export function findByKey<Declared extends Pick<FieldSet, "key" | "renamedFrom">>(
  all: Iterable<Declared>,
  key: unknown,
): Declared | undefined {
  return [...all].find((declared) => declared.key === key || earlierNames(declared).includes(key as string));
}

/** Every nested model that these fields can hold, at any depth. */
export function modelsIn(fields: Fields, found = new Set<FieldSet>()): Set<FieldSet> {
  for (const { type, options } of Object.values(fields)) {
    for (const model of type.models?.(options) ?? []) {
      if (!found.has(model)) modelsIn(model.fields, found.add(model));
    }
  }
  return found;
}
