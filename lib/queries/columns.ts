import { sql, type SQL } from "drizzle-orm";
import type { ColumnKind, Field } from "#lib/fields/contract";
import type { Relation } from "#lib/fields/relation";
import { labelOf } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import { refuse } from "#lib/operations/refusal";

/** Something that queries can compare. An empty value is SQL's null. */
export interface QueryColumn {
  readonly kind: ColumnKind;
  readonly field?: Field;
  /** Its value in the row of heads that has this name in the statement. */
  sqlIn(table: string): SQL;
}

/** Names and defaults from declarations are written into statements, since an index can't match a parameter. */
export function literal(text: string): SQL {
  return sql.raw(`E'${text.replaceAll("\\", "\\\\").replaceAll("'", "''")}'`);
}

/** Like `literal`, for a list. */
export function literals(texts: readonly string[]): SQL {
  return sql`array[${sql.join(texts.map(literal), sql`, `)}]::text[]`;
}

export function columnIn(table: string, name: string): SQL {
  return sql`${sql.identifier(table)}.${sql.identifier(name)}`;
}

const stored = (kind: ColumnKind, name: string): QueryColumn => ({
  kind,
  sqlIn: (table) => columnIn(table, name),
});

const BUILT_IN: ReadonlyMap<string, QueryColumn> = new Map([
  ["id", stored("id", "entry_id")],
  ["parent", stored("id", "parent_id")],
  ["slug", stored("key", "slug")],
  ["title", stored("text", "title")],
]);

const UUID = literal("^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$");

/** A field's value as JSON. One that is missing is its default. */
export function jsonOf(table: string, name: string, { type, options }: Field): SQL {
  const fallback = literal(JSON.stringify(options.default ?? type.empty));
  return sql`coalesce(${columnIn(table, "data")} -> ${literal(name)}, ${fallback}::jsonb)`;
}

/** Drafts and old content can hold anything, so no cast is made before the value is known to pass. */
function valueOf(json: SQL, kind: ColumnKind): SQL {
  const text = sql`(${json} #>> '{}')`;
  const ifIs = (jsonType: string, value: SQL): SQL =>
    sql`(case when jsonb_typeof(${json}) = ${literal(jsonType)} then ${value} end)`;
  if (kind === "number") return ifIs("number", sql`${json}::numeric`);
  if (kind === "boolean") return sql`(${json} = 'true')`;
  if (kind === "list") return ifIs("array", sql`nullif(${json}, '[]')`);
  if (kind === "id") return sql`(case when ${text} ~ ${UUID} then ${text}::uuid end)`;
  return kind === "text"
    ? ifIs("string", sql`nullif(${text}, '')`)
    : sql`(${ifIs("string", text)} collate "C")`;
}

export function fieldIn({ fields }: Pick<EntryType, "fields">, name: string): Field | undefined {
  return Object.hasOwn(fields, name) ? fields[name] : undefined;
}

/** Undefined for a field whose type queries can't see into. */
export function columnIfAny(type: EntryType, name: string): QueryColumn | undefined {
  const field = fieldIn(type, name);
  if (!field) return BUILT_IN.get(name) ?? refuse(`"${type.key}" has no field "${name}".`);
  const kind = field.type.column;
  return kind && { kind, field, sqlIn: (table) => valueOf(jsonOf(table, name, field), kind) };
}

export function columnOf(type: EntryType, name: string): QueryColumn {
  return columnIfAny(type, name) ?? refuse(`The field "${name}" of "${type.key}" can't be compared.`);
}

/** What a path such as "salary" or "manager.jobTitle" names. */
export interface FoundColumn {
  readonly label: string;
  /** The field at the start of the path, unless it is built in. */
  readonly name: string;
  readonly field: Field | undefined;
  readonly relation: Relation | undefined;
  /** The name of what is shown of the related entries. */
  readonly inner: string;
}

export function findColumn(model: Model, type: EntryType, path: string): FoundColumn {
  const [name = "", inner, ...rest] = path.split(".");
  const field = fieldIn(type, name);
  const relation = field?.type.relation?.(field.options);
  columnIfAny(type, name);
  const label = name === "slug" ? (type.entity?.slugLabel ?? "Slug") : labelOf(name, field?.options ?? {});
  if (inner === undefined) return { label, name, field, relation, inner: "title" };
  if (!relation || rest.length > 0)
    refuse(`"${path}" is not a reference of "${type.key}" and one of its fields.`);
  const [far] = relation.types
    .flatMap((key) => model.types.get(key) ?? [])
    .map((to) => findColumn(model, to, inner));
  return { label: `${label} › ${far?.label}`, name, field, relation, inner };
}
