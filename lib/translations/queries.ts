import { or, type SQL, sql } from "drizzle-orm";
import { translations } from "#db/schema/collaboration";
import { heads, revisions } from "#db/schema/content";
import { DRAFT } from "#lib/publishing/stages";
import { columnIn } from "#lib/queries/columns";

/** The id of the original of the row of heads with this name. */
export function groupIn(table: string): SQL {
  return sql`coalesce(${columnIn(table, "translation_group")}, ${columnIn(table, "entry_id")})`;
}

/** The entries in the first of these languages, and for those that it lacks, the ones in the next. */
export function isReadIn(chain: readonly string[]): SQL | undefined {
  return or(
    ...chain.map((code, index) => {
      const isTranslated = sql`exists (
        select from ${heads} better where better.stage = heads.stage and ${groupIn("better")} = ${groupIn("heads")}
          and better.locale = any(${sql.param(chain.slice(0, index))}::text[]))`;
      return index === 0
        ? sql`heads.locale = ${code}`
        : sql`(heads.locale = ${code} and not ${isTranslated})`;
    }),
  );
}

/** Whether the source of the translation in a row of heads has other content than it was translated from. */
export function isOutdated(): SQL<boolean> {
  return sql`exists (
    select from ${translations} translation
    join ${revisions} seen on seen.id = translation.source_revision_id
    join ${heads} source on source.stage = ${DRAFT} and source.entry_id = seen.entry_id
    where translation.entry_id = ${columnIn("heads", "entry_id")}
      and source.revision_id <> seen.id and source.data <> seen.data)`;
}
