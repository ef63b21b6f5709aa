import { fillPlaceholders, type Query, type SQL } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Database } from "#db/database";
import type { Model } from "#lib/model/model";
import type { Scope } from "#lib/operations/scope";

/** Each set of roles has its own text. */
const MOST_TEXTS = 100;

export type Statement<Given, Row> = (scope: Scope, db: Database, given: Given) => Promise<Row[]>;

/**
 * A statement that every page sends, and whose text takes Drizzle longer to build than PostgreSQL to run. It is built once
 * for a model, a stage and an actor's rights, and may depend on nothing else. What varies is an `sql.placeholder`.
 */
export function defineStatement<Given extends Record<string, unknown>, Row>(
  build: (scope: Scope) => SQL,
): Statement<Given, Row> {
  const byModel = new WeakMap<Model, Map<string, Query>>();
  return async (scope, db, given) => {
    const { model, stage, actor } = scope;
    const key = JSON.stringify([stage, actor.kind, actor.roles, actor.grants]);
    const texts = byModel.get(model) ?? new Map<string, Query>();
    if (texts.size >= MOST_TEXTS) texts.clear();
    const query = texts.get(key) ?? new PgDialect().sqlToQuery(build(scope));
    byModel.set(model, texts.set(key, query));
    const filled = { sql: query.sql, params: fillPlaceholders(query.params, given) };
    const result = await db._.session.prepareQuery(filled, undefined, undefined, false).execute();
    return (result as { rows: Row[] }).rows;
  };
}
