import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { heads, revisions } from "#db/schema/content";
import { users } from "#db/schema/users";
import { isVisible } from "#lib/access/visibility";
import { idsOf } from "#lib/content/point-heads";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { findAddresses } from "#lib/pages/addresses";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import type { Status } from "#lib/publishing/status";
import { statusIn } from "#lib/publishing/status-query";

/** An entry of any type, in a list. */
export interface Found {
  readonly id: string;
  readonly title: string;
  /** Its type, with its path or its language. */
  readonly detail: string;
  readonly status: Status;
  readonly isDeleted: boolean;
  /** A page shows it. */
  readonly isShown: boolean;
  readonly updatedAt: Date;
  /** Who saved it last; null for the system. */
  readonly author: string | null;
}

export async function findAcrossTypes(
  caller: Caller,
  where: SQL | undefined,
  order: SQL[],
  limit: number,
): Promise<Found[]> {
  const { db, model } = caller;
  const { id, type, stage, title, locale, updatedAt } = heads;
  const rows = await db
    .select({ id, type, stage, title, locale, updatedAt, status: statusIn(), author: users.name })
    .from(heads)
    .leftJoin(revisions, eq(revisions.id, heads.revision))
    .leftJoin(users, eq(users.id, revisions.author))
    .where(and(inArray(type, [...model.types.keys()]), isVisible(caller, DRAFT), where))
    .orderBy(...order, id)
    .limit(limit);
  const addresses = await findAddresses(db, DRAFT, idsOf(rows));
  return rows.map(({ type: key, stage, locale, ...row }) => {
    const { label, isPage } = typeNamed(model, key);
    const slugs = addresses.get(row.id)?.slugs;
    const more = slugs ? `/${slugs.join("/")}` : model.locales.find(({ code }) => code === locale)?.label;
    return {
      ...row,
      detail: more ? `${label} · ${more}` : label,
      isDeleted: stage === TRASH,
      isShown: isPage || detailLayoutsOf(model, key).length > 0,
    };
  });
}

/** Adds to each item what its draft says, also from the trash, and orders them by title. */
export async function findSummaries<Item extends { id: string }>(
  caller: Caller,
  items: readonly Item[],
): Promise<(Item & Found)[]> {
  const byId = new Map(items.map((item) => [item.id, item]));
  const isWanted = and(inArray(heads.stage, [DRAFT, TRASH]), isAnyOf(heads.id, idsOf(items)));
  const found = await findAcrossTypes(
    caller,
    isWanted,
    [sql`${heads.title} collate footlight.reading`],
    items.length,
  );
  return found.map((summary) => ({ ...(byId.get(summary.id) as Item), ...summary }));
}
