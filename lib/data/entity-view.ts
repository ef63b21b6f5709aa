import { getTableColumns, sql, Subquery, type SQL } from "drizzle-orm";
import { customType, pgTable, type PgColumn, type SubqueryWithSelection } from "drizzle-orm/pg-core";
import { heads } from "#db/schema/content";
import type { StoredOf } from "#lib/fields/contract";
import { mapFields } from "#lib/fields/values";
import type { Entity } from "#lib/model/entity";
import type { EntryType } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import { columnIfAny, columnOf, jsonOf } from "#lib/queries/columns";
import { isSelected } from "#lib/queries/find-entries";
import { scopeOn, type Stage } from "./read";

type ViewColumn<Table extends string, Value> = PgColumn<{
  name: string;
  tableName: Table;
  dataType: "custom";
  columnType: "PgCustomColumn";
  data: NonNullable<Value>;
  driverParam: unknown;
  notNull: null extends Value ? false : true;
  hasDefault: false;
  isPrimaryKey: false;
  isAutoincrement: false;
  hasRuntimeDefault: false;
  enumValues: undefined;
}>;

type Row<E extends Entity> = StoredOf<E["fields"]> &
  Omit<{ id: string; slug: string; title: string; parent: string | null }, keyof E["fields"]>;

/** An entity's entries as something to select from and join to, with a column for each field. */
export type EntityView<E extends Entity, Alias extends string> = SubqueryWithSelection<
  { [Name in keyof Row<E>]: ViewColumn<Alias, Row<E>[Name]> },
  Alias
>;

const untyped = customType({ dataType: () => "unknown" });

/** A view of a stage's entries for Drizzle queries. To join an entity to itself, give one view another `alias`. */
export function viewOf<E extends Entity, Alias extends string = E["key"]>(
  entity: E,
  { stage, alias = entity.key as Alias }: { readonly stage?: Stage; readonly alias?: Alias } = {},
): EntityView<E, Alias> {
  const scope = scopeOn(stage);
  const type = typeNamed(scope.model, entity.key);
  const builtIn = ["id", "slug", "title", "parent"].map((name) => [
    name,
    columnIfAny(type, name)?.sqlIn("heads"),
  ]);
  const values: Record<string, SQL> = {
    ...Object.fromEntries(builtIn),
    ...mapFields(type.fields, (_field, name) => valueOf(type, name)),
  };
  const names = Object.keys(values);
  const selected = sql.join(
    names.map((name) => sql`${values[name]} as ${sql.identifier(name)}`),
    sql`, `,
  );
  // Drizzle leaves the table's name off a subquery's computed columns, which makes them ambiguous in a join.
  const columns = getTableColumns(
    pgTable(alias, Object.fromEntries(names.map((name) => [name, untyped(name)]))),
  );
  const query = sql`select ${selected} from ${heads} where ${isSelected(scope, { type, stage: scope.stage })}`;
  return Object.assign(new Subquery(query, columns, alias), columns) as unknown as EntityView<E, Alias>;
}

function valueOf(type: EntryType, name: string): SQL {
  const field = type.fields[name] as EntryType["fields"][string];
  const { column, empty } = field.type;
  if (column === undefined || column === "list") return jsonOf("heads", name, field);
  const value = columnOf(type, name).sqlIn("heads");
  if (column === "number") return sql`${value}::float8`;
  return empty === "" ? sql`coalesce(${value}, '')` : value;
}
