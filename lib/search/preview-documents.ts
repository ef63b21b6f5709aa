import { and, desc, eq, inArray, type SQL, sql } from "drizzle-orm";
import { heads } from "#db/schema/content";
import { searchDocuments } from "#db/schema/search";
import { isVisible } from "#lib/access/visibility";
import type { Scope } from "#lib/operations/scope";
import { LIVE } from "#lib/publishing/stages";
import { isSearched } from "./document";
import { documentsFor } from "./reindex";

/** Beyond so many, a preview finds a changed entry by its published text. */
const MAX_CHANGED = 500;

/**
 * A `with` clause that gives the table `document`, for searching the scope's stage. The index covers the last stage
 * alone. For another, the entries that differ from it are read now, and take the place of their rows.
 */
export async function withDocuments(scope: Scope): Promise<SQL> {
  const { db, model, stage } = scope;
  const indexed = sql`select entry_id, website_id, language, body, words from ${searchDocuments}`;
  if (stage === LIVE) return sql`with document as not materialized (${indexed})`;
  const searched = [...model.types.values()].filter(isSearched).map(({ key }) => key);
  const differs = sql`not exists (select from ${heads} live
    where live.stage = ${LIVE} and live.entry_id = heads.entry_id and live.revision_id = heads.revision_id)`;
  const changed = await db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, stage), inArray(heads.type, searched), isVisible(scope, stage), differs))
    .orderBy(desc(heads.updatedAt))
    .limit(MAX_CHANGED);
  const rows = await documentsFor(scope, stage, changed);
  return sql`with changed as (
      select * from json_to_recordset(${JSON.stringify(rows)}::json) given (id uuid, website uuid, language text, body text, words tsvector)
    ), document as not materialized (${indexed} where entry_id not in (select id from changed) union all table changed)`;
}
