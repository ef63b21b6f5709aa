import { sql, type SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { hashOf } from "#lib/content/hash";
import { uniqueValueOf } from "#lib/content/unique";
import type { EntryType } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { columnOf, literal } from "./columns";
import { directed, orderOf, sortKeyOf } from "./order";

const PREFIX = "field_";

/** Makes the indexes that the declarations ask for, and drops those that they no longer do. */
export async function alignIndexes({ db, model }: Caller): Promise<void> {
  const definitions = [...model.types.values()].flatMap((type) => [
    ...definitionsFor(type),
    ...definitionOfOrder(model, type),
  ]);
  // A name made from the definition has a bounded length, and changes when the index must.
  const wanted = new Map(
    definitions.map((one) => [PREFIX + hashOf(new PgDialect().sqlToQuery(one).sql), one]),
  );
  const existing = await queryRows<{ name: string }>(
    db,
    sql`select indexname as name from pg_indexes where schemaname = 'footlight' and starts_with(indexname, ${PREFIX})`,
  );
  for (const { name } of existing) {
    if (!wanted.delete(name)) await db.execute(sql`drop index footlight.${sql.identifier(name)}`);
  }
  for (const [name, definition] of wanted) {
    await db.execute(sql`create index ${sql.identifier(name)} on ${heads} ${definition}`);
  }
}

function definitionsFor(type: EntryType): SQL[] {
  const on = (columns: SQL): SQL => sql`(stage, ${columns}) where type = ${literal(type.key)}`;
  return Object.entries(type.fields).flatMap(([name, { options }]) => {
    const key = options.sortable && sortKeyOf(columnOf(type, name), "heads");
    // Empty values come last both ways, so one direction is not the other read backwards.
    const ordered = key
      ? [false, true].map((isDescending) =>
          on(sql`${directed({ ...key, value: sql`(${key.value})`, isDescending })}, entry_id`),
        )
      : [];
    return [...ordered, ...(options.unique ? [on(sql`(${uniqueValueOf(type, name, "heads")})`)] : [])];
  });
}

/** An entity's own order has an index, unless that of a field or of the title is one already, or it looks at other entries. */
function definitionOfOrder(model: Model, type: EntryType): SQL[] {
  const { orderBy = "title", ordering = "none" } = type.entity ?? {};
  const [first = "", ...more] = [orderBy].flat();
  const isCovered =
    more.length === 0 && (first === "title" || type.fields[first.replace(/^-/, "")]?.options.sortable);
  if (!type.entity || ordering === "full" || (isCovered && ordering === "none")) return [];
  const keys = orderOf(model, type);
  // PostgreSQL takes the time's key to depend on the time zone. Four texts could exceed the size of an index entry.
  const isIndexable =
    keys.every(({ farTypes }) => !farTypes) &&
    ![first, ...more].some((name) => /^-?updatedAt$/.test(name)) &&
    keys.length <= 4;
  const columns = keys.map((key) => directed({ ...key, value: sql`(${key.value})` }));
  return isIndexable ? [sql`(stage, ${sql.join(columns, sql`, `)}) where type = ${literal(type.key)}`] : [];
}
