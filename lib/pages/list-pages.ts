import { and, eq, inArray, isNull, sql, type SQL } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { z } from "zod";
import { isAnyOf, type Database } from "#db/database";
import { heads } from "#db/schema/content";
import { cleanText } from "#lib/content/clean-data";
import { inTreeOrder } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT, LIVE } from "#lib/publishing/stages";
import { statusOf, type Status } from "#lib/publishing/status";
import { findAddresses } from "./addresses";
import { PAGE, WEBSITE } from "./page-data";

/** A page's draft, as a row of the tree. */
export interface PageRow {
  readonly id: string;
  readonly type: string;
  readonly revision: string;
  readonly parent: string | null;
  readonly title: string;
  readonly slug: string;
  readonly status: Status;
  /** It is published under another parent, or in another order. */
  readonly isMoved: boolean;
  readonly hasChildren: boolean;
  readonly updatedAt: Date;
}

/** The first children of a page, or the first websites. */
export interface PageList {
  readonly parent: string | null;
  readonly rows: readonly PageRow[];
  readonly hasMore: boolean;
}

/** A page in a list of search results. */
export interface PageMatch {
  readonly id: string;
  readonly title: string;
  /** Its website and path, as an author reads them. */
  readonly where: string;
  readonly status: Status;
}

const PAGES_PER_LIST = 100;
const MATCHES = 20;

/** The first children of some pages; null stands for the top of the tree. */
export const listChildren = defineQuery({
  input: z.object({
    lists: z
      .array(z.object({ parent: entryId.nullable(), limit: z.int().min(1).default(PAGES_PER_LIST) }))
      .max(1000),
  }),
  permission: "read",
  async run({ lists }, { db }) {
    const results: PageList[] = [];
    for (const { parent, limit } of lists) {
      const under = parent === null ? isNull(heads.parent) : eq(heads.parent, parent);
      const rows = await findRows(db, under, inTreeOrder, limit + 1);
      results.push({ parent, rows: rows.slice(0, limit), hasMore: rows.length > limit });
    }
    return results;
  },
});

/** Pages whose title or slug contains the text, in any case; or the pages with these ids. */
export const searchPages = defineQuery({
  input: z.union([z.object({ ids: z.array(entryId).max(MATCHES) }), z.object({ text: z.string().max(200) })]),
  permission: "read",
  async run(input, { db }): Promise<PageMatch[]> {
    const fold = (text: SQL): SQL => sql`lower(${text} collate "und-x-icu")`;
    const matches =
      "ids" in input
        ? isAnyOf(heads.id, input.ids)
        : sql`strpos(${fold(sql`(${heads.title} || ' ' || ${heads.slug})`)}, ${fold(sql`${cleanText(input.text).trim()}::text`)}) > 0`;
    const rows = await findRows(db, matches, [sql`${heads.title} collate "und-x-icu"`], MATCHES);
    const addresses = await findAddresses(db, DRAFT, idsOf(rows));
    const websites = await findAddresses(
      db,
      DRAFT,
      [...addresses.values()].map(({ website }) => website),
    );
    return rows.map(({ id, title, status }) => {
      const { website = "", slugs = [] } = addresses.get(id) ?? {};
      return { id, title, status, where: `${websites.get(website)?.title} /${slugs.join("/")}` };
    });
  },
});

async function findRows(db: Database, where: SQL, order: SQL[], limit: number): Promise<PageRow[]> {
  const live = alias(heads, "live");
  const { id, type, revision, parent, title, slug, updatedAt, hash } = heads;
  const rows = await db
    .select({
      ...{ id, type, revision, parent, title, slug, updatedAt, hash },
      liveHash: live.hash,
      isMoved: sql<boolean>`${live.id} is not null
        and (${live.parent}, ${live.sortKey}) is distinct from (${heads.parent}, ${heads.sortKey})`,
      hasChildren: sql<boolean>`exists (select from ${heads} child where child.stage = ${DRAFT} and child.parent_id = ${id})`,
    })
    .from(heads)
    .leftJoin(live, and(eq(live.stage, LIVE), eq(live.id, id)))
    .where(and(eq(heads.stage, DRAFT), inArray(type, [WEBSITE, PAGE]), where))
    .orderBy(...order)
    .limit(limit);
  return rows.map(({ hash, liveHash, ...row }) => ({ ...row, status: statusOf(hash, liveHash) }));
}
