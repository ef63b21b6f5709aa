import { and, eq, inArray, isNull, sql, type SQL } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { heads } from "#db/schema/content";
import { hasRule } from "#lib/access/rules";
import { findHidden, HIDDEN_TITLE, isVisible } from "#lib/access/visibility";
import { ASSET } from "#lib/assets/asset";
import { branchesInput, type Branch } from "#lib/content/branches";
import { inTreeOrder } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { typeNamed } from "#lib/model/model";
import { defineQuery, type Caller } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import type { Status } from "#lib/publishing/status";
import { earlierStatusesIn, isMovedIn, statusIn } from "#lib/publishing/status-query";
import { matchesSearch } from "#lib/queries/where";
import { isOutdated } from "#lib/translations/queries";
import { findAddresses } from "./addresses";
import { PAGE, WEBSITE } from "./page-data";
import { detailLayoutKeys } from "./templates";

/** A page's draft, as a row of the tree. */
export interface PageRow {
  readonly id: string;
  readonly type: string;
  readonly revision: string;
  readonly parent: string | null;
  readonly title: string;
  readonly slug: string;
  readonly status: Status;
  /** Its status on each stage before the last. */
  readonly earlier: readonly Status[];
  /** It is published under another parent, or in another order. */
  readonly isMoved: boolean;
  /** It is a translation whose source has changed. */
  readonly isOutdated: boolean;
  /** It has an access rule of its own. */
  readonly isRestricted: boolean;
  readonly hasChildren: boolean;
  readonly layout: string | null;
  readonly updatedAt: Date;
}

export type PageList = Branch<PageRow>;

/** A page in a list of search results. */
export interface PageMatch {
  readonly id: string;
  readonly title: string;
  /** Its website and path, as an author reads them. */
  readonly where: string;
  readonly status: Status;
}

const MATCHES = 20;
const PAGES = [WEBSITE, PAGE];

/** The first children of some pages; null stands for the top of the tree. */
export const listChildren = defineQuery({
  input: z.object({
    lists: branchesInput,
  }),
  permission: "read",
  async run({ lists }, context) {
    const results: PageList[] = [];
    for (const { parent, limit } of lists) {
      const under = parent === null ? isNull(heads.parent) : eq(heads.parent, parent);
      const rows = await findRows(context, PAGES, under, inTreeOrder, limit + 1);
      results.push({ parent, rows: rows.slice(0, limit), hasMore: rows.length > limit });
    }
    return results;
  },
});

/** The pages that match a text, or have these ids. What can be linked to adds entries and assets, and leaves out templates. */
export const searchPages = defineQuery({
  input: z.object({
    ids: z.array(entryId).max(MATCHES).optional(),
    text: z.string().max(200).default(""),
    forLink: z.boolean().default(false),
    limit: z.int().min(1).default(MATCHES),
  }),
  permission: "read",
  async run({ ids, text, forLink, limit }, context): Promise<PageMatch[]> {
    const { db, model } = context;
    const routed = [...model.types.keys()].filter(
      (type) => forLink && (type === ASSET || detailLayoutsOf(model, type).length > 0),
    );
    const order = [
      sql`${heads.type} <> all(${sql.param(PAGES)}::text[])`,
      sql`${heads.title} collate footlight.reading`,
      sql`${heads.id}`,
    ];
    const isTemplate = sql`${heads.type} = ${PAGE} and coalesce(${heads.data} ->> 'layout', '') = any(${sql.param(detailLayoutKeys(model))}::text[])`;
    const isOffered = forLink ? sql`${matchesSearch(text)} and not (${isTemplate})` : matchesSearch(text);
    const rows = await findRows(
      context,
      [...PAGES, ...routed],
      ids ? isAnyOf(heads.id, ids) : isOffered,
      order,
      limit,
    );
    const addresses = await findAddresses(db, DRAFT, idsOf(rows));
    const websites = await findAddresses(
      db,
      DRAFT,
      [...addresses.values()].map(({ website }) => website),
      isVisible(context, DRAFT),
    );
    const hidden = [...(await findHidden(context, DRAFT, ids ?? []))];
    const standIns = hidden.map((id): PageMatch => ({
      id,
      title: HIDDEN_TITLE,
      where: "",
      status: "published",
    }));
    const matches = rows.map(({ id, type, title, status }) => {
      const address = addresses.get(id);
      const where = address && `${websites.get(address.website)?.title ?? ""} /${address.slugs.join("/")}`;
      return { id, title, status, where: where ?? typeNamed(model, type).label };
    });
    return [...matches, ...standIns];
  },
});

function findRows(
  caller: Caller,
  types: string[],
  where: SQL,
  order: SQL[],
  limit: number,
): Promise<PageRow[]> {
  const { id, type, revision, parent, title, slug, updatedAt } = heads;
  return caller.db
    .select({
      ...{ id, type, revision, parent, title, slug, updatedAt },
      status: statusIn(),
      earlier: earlierStatusesIn(caller),
      isMoved: isMovedIn(caller),
      isOutdated: isOutdated(),
      isRestricted: hasRule(),
      layout: sql<string | null>`${heads.data} ->> 'layout'`,
      hasChildren: sql<boolean>`exists (select from ${heads} child where child.stage = ${DRAFT} and child.parent_id = heads.entry_id
        and ${isVisible(caller, DRAFT, "child")})`,
    })
    .from(heads)
    .where(and(eq(heads.stage, DRAFT), inArray(type, types), isVisible(caller, DRAFT), where))
    .orderBy(...order)
    .limit(limit);
}
