import { sql } from "drizzle-orm";
import { queryRows, type Database } from "#db/database";
import { currentScope } from "#lib/operations/scope";

export type { Database };
export { viewOf, type EntityView } from "./entity-view";
export { afterCommit, transaction } from "./transaction";

/** Drizzle, on the open transaction if there is one. Call it where you use it, and don't keep the result. */
export function db(): Database {
  return currentScope().db;
}

/** Raw SQL. Each `${value}` is sent as a parameter, and never as SQL. An array is one parameter, for `any(…)`. */
export async function query<Row = Record<string, unknown>>(
  text: TemplateStringsArray,
  ...values: unknown[]
): Promise<Row[]> {
  if (!Array.isArray(text))
    throw new TypeError("query is a template tag: write query`select …`, without brackets.");
  return queryRows<Row>(
    db(),
    sql(text, ...values.map((value) => (Array.isArray(value) ? sql.param(value) : value))),
  );
}
