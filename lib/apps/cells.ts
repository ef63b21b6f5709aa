import type { Head } from "#lib/content/heads";
import type { Choice, Field } from "#lib/fields/contract";
import { shorten } from "#lib/fields/summary";
import { isShown, readValue, toText } from "#lib/fields/values";
import type { Column } from "#lib/model/app";
import type { EntryType } from "#lib/model/entry-type";
import { isRefusal } from "#lib/operations/refusal";
import { consult, type Scope } from "#lib/operations/scope";
import { labelOfTarget } from "#lib/queries/choices";
import { findColumn } from "#lib/queries/columns";
import { findTargetsIn, toEntries } from "#lib/queries/entry";
import { keyFor } from "#lib/queries/order";
import { findRelated } from "#lib/queries/related";

export interface Cell {
  readonly text: string;
  readonly image?: string | undefined;
  /** The developer's function failed, and the text says so. */
  readonly isFailed?: boolean;
}

export interface ColumnHead {
  readonly label: string;
  /** What to order by for it, if it has an order. */
  readonly sort: string | undefined;
  readonly isNumeric: boolean;
}

export function headOf({ model }: Scope, type: EntryType, column: Column): ColumnHead {
  if (typeof column === "object" && "value" in column)
    return { label: column.label, sort: undefined, isNumeric: false };
  const path = typeof column === "string" ? column : column.field;
  const { label, field } = findColumn(model, type, path);
  return {
    label: typeof column === "string" ? label : column.label,
    sort: keyFor(model, type, path) && path,
    isNumeric: field?.type.column === "number",
  };
}

/** One column's cell for each head. The number of statements does not depend on the number of heads. */
export async function cellsOf(
  scope: Scope,
  type: EntryType,
  column: Column,
  heads: readonly Head[],
): Promise<Cell[]> {
  if (typeof column === "object" && "value" in column) {
    const entries = await toEntries(scope, heads);
    return Promise.all(entries.map((entry) => cellFrom(scope, () => column.value(entry))));
  }
  const { name, field, relation, inner } = findColumn(
    scope.model,
    type,
    typeof column === "string" ? column : column.field,
  );
  if (!field) return heads.map((head) => ({ text: name === "slug" ? head.slug : head.title }));
  if (!relation) return ownCells(scope, type, name, heads);

  const related = await findRelated(scope, type, name, heads);
  const texts = new Map<string, string>();
  for (const farType of relation.types.flatMap((key) => scope.model.types.get(key) ?? [])) {
    const far = heads.flatMap(related).filter((head) => head.type === farType.key);
    const cells = inner === "title" ? [] : await cellsOf(scope, farType, inner, far);
    far.forEach((head, index) => texts.set(head.id, cells[index]?.text ?? labelOfTarget(scope, field, head)));
  }
  return heads.map((head) => ({
    text: isShown(type.fields, name, head.data)
      ? shorten(
          related(head)
            .flatMap(({ id }) => texts.get(id) || [])
            .join(", "),
        )
      : "",
  }));
}

async function cellFrom(scope: Scope, value: () => unknown): Promise<Cell> {
  try {
    return { text: shorten(String((await consult(scope, value)) ?? "")) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { text: `Not available. ${error.message}`, isFailed: true };
  }
}

async function ownCells(
  scope: Scope,
  { fields }: EntryType,
  name: string,
  heads: readonly Head[],
): Promise<Cell[]> {
  const field = fields[name] as Field;
  const { type, options } = field;
  const provided = await providedFor(scope, field);
  const findTarget = await findTargetsIn(
    scope,
    heads.map(({ data }) => ({ fields: { [name]: field }, values: data })),
  );
  return heads.map(({ data }) => {
    const value = isShown(fields, name, data) ? readValue(field, data[name]) : type.empty;
    const labels =
      provided &&
      [value ?? []].flat().map((one) => provided.find((choice) => choice.value === one)?.label ?? one);
    const linked = type.name === "link" ? findTarget(type.links?.(value)[0] ?? "")?.title : undefined;
    const image =
      type.name === "url" && options.preview !== "image" ? undefined : type.toImage?.(value, options);
    return { text: shorten(labels?.join(", ") ?? linked ?? toText(field, value)), image };
  });
}

/** While a provider fails, a table shows the stored values. */
async function providedFor(scope: Scope, { type, options }: Field): Promise<readonly Choice[] | undefined> {
  const load = type.choices?.(options);
  return typeof load === "function" ? consult(scope, load).catch(() => undefined) : undefined;
}
