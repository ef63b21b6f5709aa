import { sql, type SQL, type SQLWrapper, type Column, getTableColumns } from "drizzle-orm";
import { drizzle, type NodePgQueryResultHKT } from "drizzle-orm/node-postgres";
import type { PgDatabase } from "drizzle-orm/pg-core";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Pool } from "pg";

/** The pool or an open transaction: whatever can run a query. */
export type Database = PgDatabase<NodePgQueryResultHKT>;

export function databaseOn(pool: Pool): Database {
  return drizzle({ client: pool });
}

/** Runs SQL that the query builder can't express. The caller vouches for the shape of the rows. */
export async function queryRows<Row>(db: Database, query: SQL): Promise<Row[]> {
  return (await db.execute(query)).rows as Row[];
}

/** Waits for the lock of this name, and holds it until the transaction ends. */
export async function lock(transaction: Database, name: string): Promise<void> {
  await transaction.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`footlight:${name}`}, 0))`);
}

/** Like `inArray`, but with one parameter, so that any number of ids fits in a statement. */
export function isAnyOf(column: SQLWrapper, ids: readonly string[]): SQL {
  return sql`${column} = any(${sql.param(ids)}::uuid[])`;
}

const ROWS_PER_STATEMENT = 500;

/** Splits rows so that a statement stays below PostgreSQL's limit of 65,535 parameters. */
export function* inBatches<Row>(rows: readonly Row[]): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    yield rows.slice(start, start + ROWS_PER_STATEMENT);
  }
}

/**
 * Rows for `insert(table).select(…)`, as one parameter. Drizzle's `values` takes longer to build a large statement than
 * PostgreSQL takes to run it. A column that a row leaves out is null, whatever its default.
 */
export function rowsFor<Table extends PgTable>(table: Table, rows: readonly Table["$inferInsert"][]): SQL {
  const columns = Object.entries<Column>(getTableColumns(table)).map(
    ([key, column]) => `"${key}" ${column.getSQLType()}`,
  );
  return sql`select * from jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) given (${sql.raw(columns.join())})`;
}

/** For `onConflictDoUpdate`: every column takes the value of the row that was to be inserted. */
export function newValuesOf(table: PgTable): Record<string, SQL> {
  const columns = Object.entries<Column>(getTableColumns(table));
  return Object.fromEntries(columns.map(([key, { name }]) => [key, sql`excluded.${sql.identifier(name)}`]));
}
