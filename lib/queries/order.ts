import { sql, type SQL } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { FIRST_UNPINNED } from "#lib/content/sort-keys";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { refuse } from "#lib/operations/refusal";
import { columnIfAny, columnIn, fieldIn, findColumn, literal, type QueryColumn } from "./columns";
import type { OrderBy } from "./query";

/** One thing to order by. */
export interface SortKey {
  readonly value: SQL;
  readonly cast: "text" | "numeric" | "uuid";
  readonly isDescending?: boolean;
  /** The other types whose entries it looks at. */
  readonly farTypes?: readonly string[];
}

/** An index entry has a size limit, and nobody orders by the 201st character. */
const SORTED_LENGTH = sql.raw("200");

/** The keys of an order. The id comes last, so that no two entries are level. */
export function orderOf(model: Model, type: EntryType, orderBy: OrderBy = "position"): SortKey[] {
  const keys = [orderBy].flat().flatMap((term) => {
    const name = term.replace(/^-/, "");
    const found =
      fieldIn(type, name) || name !== "position" ? [keyFor(model, type, name)] : positionIn(model, type);
    return found.map((key) => ({
      ...(key ?? refuse(`"${type.key}" can't be ordered by "${name}".`)),
      isDescending: (key?.isDescending ?? false) !== (name !== term),
    }));
  });
  return [...keys, { value: columnIn("heads", "entry_id"), cast: "uuid" }];
}

/** The order that authors have given, then the natural one. */
function positionIn(model: Model, type: EntryType): SortKey[] {
  const { ordering = type.isPage ? "full" : "none", orderBy = "title" } = type.entity ?? {};
  const key = columnIn("heads", "sort_key");
  if (ordering === "full") return [{ value: key, cast: "text" }];
  if ([orderBy].flat().some((term) => /^-?position$/.test(term) && !fieldIn(type, "position"))) {
    refuse(`The natural order of "${type.key}" can't be "position".`);
  }
  const natural = orderOf(model, type, orderBy).slice(0, -1);
  const pinned = sql`(case when ${key} < ${literal(FIRST_UNPINNED)} then ${key} end)`;
  return ordering === "partial" ? [{ value: pinned, cast: "text" }, ...natural] : natural;
}

/** Undefined when the path names something that has no order. A reference has that of its target's title. */
export function keyFor(model: Model, type: EntryType, path: string): SortKey | undefined {
  if (path === "updatedAt" && !fieldIn(type, path)) {
    return { value: sql`extract(epoch from ${columnIn("heads", "updated_at")})`, cast: "numeric" };
  }
  const { name, relation, inner } = findColumn(model, type, path);
  const column = columnIfAny(type, name);
  if (!relation || column?.kind !== "id") return relation ? undefined : sortKeyOf(column, "heads");
  const target = model.types.get(relation.types[0] ?? "");
  const far = target && sortKeyOf(columnIfAny(target, inner), "far");
  const row = sql`far.entry_id = ${column.sqlIn("heads")} and far.stage = ${columnIn("heads", "stage")}`;
  return (
    far && {
      ...far,
      farTypes: relation.types,
      value: sql`(select ${far.value} from ${heads} far where ${row})`,
    }
  );
}

export function sortKeyOf(column: QueryColumn | undefined, table: string): SortKey | undefined {
  if (!column || column.kind === "list") return undefined;
  const value = column.sqlIn(table);
  if (column.kind === "number") return { value, cast: "numeric" };
  if (column.kind === "boolean") return { value: sql`${value}::int`, cast: "numeric" };
  if (column.kind === "id") return { value, cast: "uuid" };
  const choices = column.field?.type.choices?.(column.field.options);
  if (typeof choices === "object") {
    const byLabel = choices.toSorted((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
    const values = sql.join(
      byLabel.map((choice) => literal(choice.value)),
      sql`, `,
    );
    return { value: sql`array_position(array[${values}], ${value})`, cast: "numeric" };
  }
  const collation = sql.raw(column.kind === "moment" ? '"C"' : "footlight.reading");
  return { value: sql`(left(${value}, ${SORTED_LENGTH}) collate ${collation})`, cast: "text" };
}

export function directed({ value, isDescending }: SortKey): SQL {
  return sql`${value} ${sql.raw(isDescending ? "desc" : "asc")} nulls last`;
}

/** `directed`, read from the end. The same index serves both. */
export function reversed({ value, isDescending }: SortKey): SQL {
  return sql`${value} ${sql.raw(isDescending ? "asc" : "desc")} nulls first`;
}
