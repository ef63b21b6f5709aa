import { and, desc, eq, gte, inArray, isNotNull, ne, type SQL, sql } from "drizzle-orm";
import { isAnyOf, queryRows } from "#db/database";
import { heads, links, revisions } from "#db/schema/content";
import { releaseItems, releases } from "#db/schema/releases";
import { reviewItems, reviews } from "#db/schema/review";
import { findHeads } from "#lib/content/heads";
import { idsOf, type Version } from "#lib/content/point-heads";
import { findRevisions } from "#lib/history/find-revision";
import { isOwned } from "#lib/model/entry-type";
import type { Caller } from "#lib/operations/operation";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { withDescendants } from "#lib/publishing/with-descendants";
import { findRuled } from "./rules";
import { byId, isSameContent, type ItemKind, versionsUnder } from "./versions";

type Review = typeof reviews.$inferSelect;

/** A version that no reviewer has approved, and the entry to ask a review of. */
export interface Unapproved {
  readonly id: string;
  readonly reviewed: string;
}

/**
 * The unpublished entries that would go out with these: what they link to or are below, and what those need in turn.
 * It does not depend on what the actor may see. With `isOnAnyStage`, the links of published versions count too.
 */
export async function findLinked(
  caller: Caller,
  own: readonly string[],
  isOnAnyStage = false,
): Promise<Map<string, ItemKind>> {
  const { db, model } = caller;
  const found = new Map<string, ItemKind>();
  const isNew = (id: string): boolean => !found.has(id) && !own.includes(id);
  const isPage = ({ type }: { type: string }): boolean => model.types.get(type)?.isPage === true;
  const isLinking = isOnAnyStage ? ne(links.stage, TRASH) : eq(links.stage, DRAFT);
  // The first round stops at pages, so that the second finds what is reached only through one.
  for (const kind of ["linked", "linked-page"] as const) {
    for (let from = [...own, ...found.keys()]; from.length > 0;) {
      const targets = await queryRows<{ id: string; type: string }>(
        db,
        sql`select entry_id as id, type from ${heads} target
            where stage = ${DRAFT}
              and not exists (select from ${heads} where stage = ${LIVE} and entry_id = target.entry_id)
              and entry_id in (
                select target_id from ${links} where ${isLinking} and ${isAnyOf(links.entry, from)}
                union select parent_id from ${heads} where stage = ${DRAFT} and ${isAnyOf(heads.id, from)})`,
      );
      const wanted = targets.filter(
        (one) => isNew(one.id) && model.types.has(one.type) && (kind === "linked-page" || !isPage(one)),
      );
      from = (await withDescendants(caller, DRAFT, idsOf(wanted), false)).filter(isNew);
      for (const id of from) found.set(id, kind);
    }
  }
  return found;
}

/** Whether a release has put the entry on the last stage since that time. */
function isPublishedSince(entry: SQL | string, time: SQL | Date): SQL<boolean> {
  const isWanted = and(
    eq(releaseItems.stage, LIVE),
    eq(releaseItems.entry, entry),
    isNotNull(releaseItems.to),
    gte(releases.createdAt, time),
  );
  return sql`exists (select from ${releaseItems} join ${releases} using (stage, number) where ${isWanted})`;
}

/** An entry that needs approval itself is judged by its own reviews. */
export async function withoutRuled<One extends Version>(
  caller: Caller,
  versions: readonly One[],
): Promise<One[]> {
  const ruled = versions.length > 0 ? await findRuled(caller, versions) : new Map();
  return versions.filter(({ id }) => !ruled.has(id));
}

/** The linked versions that a review still fixes. It lets go of one once that and the reviewed entry have both gone out. */
export async function findFixed(caller: Caller, review: Review): Promise<Version[]> {
  const { id, entry, askedAt, decidedAt } = review;
  const isOut = sql`${isPublishedSince(sql`${revisions.entry}`, askedAt)} and ${isPublishedSince(entry, decidedAt ?? askedAt)}`;
  const items = await caller.db
    .select({ id: revisions.id })
    .from(reviewItems)
    .innerJoin(revisions, eq(revisions.id, reviewItems.revision))
    .where(and(eq(reviewItems.review, id), eq(reviewItems.kind, "linked"), sql`not (${isOut})`));
  return items.length > 0 ? withoutRuled(caller, await findRevisions(caller, idsOf(items))) : [];
}

/** The id of an entry that would be live beside the reviewed one after this release, and not as the review showed it. */
export async function findChangedLinked(
  caller: Caller,
  review: Review,
  released: readonly Version[],
): Promise<string | undefined> {
  const fixed = await findFixed(caller, review);
  const pages = await withoutRuled(caller, await versionsUnder(caller, review.id, "linked-page"));
  const shown = byId([...fixed, ...pages]);
  if (shown.size === 0) return undefined;
  const live = byId(await findHeads(caller.db, LIVE, [...shown.keys()]));
  const isPublishedPage = ({ id }: Version): boolean => live.has(id) && idsOf(pages).includes(id);
  const after = byId([...idsOf(fixed).flatMap((id) => live.get(id) ?? []), ...released]);
  return [...after.values()].find((one) =>
    shown.has(one.id)
      ? !isSameContent(one, shown.get(one.id)) && !isPublishedPage(one)
      : isAddedTo(caller, one, (owner) => shown.has(owner)),
  )?.id;
}

const isAddedTo = ({ model }: Caller, { type, parent }: Version, isShown: (id: string) => boolean): boolean =>
  parent !== null && isOwned(model.types.get(type)) && isShown(parent);

/**
 * A version that an approved entry links to, and that would be published for the first time in a form that no reviewer
 * was shown. This holds whether the approved entry goes out with it, later, or has done so.
 */
export async function findUnapprovedLinked(
  caller: Caller,
  released: readonly Version[],
): Promise<Unapproved | undefined> {
  const rows = await caller.db
    .select({ id: revisions.entry, revision: revisions.id, review: reviews })
    .from(reviewItems)
    .innerJoin(reviews, eq(reviews.id, reviewItems.review))
    .innerJoin(revisions, eq(revisions.id, reviewItems.revision))
    .where(
      and(
        eq(reviewItems.kind, "linked"),
        inArray(reviews.state, ["approved", "sent-back"]),
        isAnyOf(revisions.entry, idsOf(released)),
        sql`not ${isPublishedSince(sql`${revisions.entry}`, sql`${reviews.askedAt}`)}`,
      ),
    )
    .orderBy(desc(reviews.id));
  if (rows.length === 0) return undefined;

  const holders = await findHolders(
    caller,
    rows.filter(({ review }) => review.state === "approved").map(({ review }) => review.entry),
  );
  const reviewed = await findRevisions(
    caller,
    rows.map(({ revision }) => revision),
  );
  const holderOf = (id: string): string | undefined =>
    rows.find(
      (row) =>
        row.id === id &&
        row.review.state === "approved" &&
        holders.get(row.review.entry)?.get(id) === "linked",
    )?.review.entry;
  const isApproved = (version: Version): boolean => {
    const alike = reviewed.filter((one) => one.id === version.id && isSameContent(one, version));
    const newest = rows.find(({ revision }) => alike.some((one) => one.revision === revision));
    return newest?.review.state === "approved";
  };
  for (const version of await withoutRuled(caller, released)) {
    const isInChildList = isAddedTo(caller, version, () => true);
    const holder = holderOf(version.id) ?? (isInChildList ? holderOf(version.parent as string) : undefined);
    if (holder && !isApproved(version)) return { id: version.id, reviewed: holder };
  }
  return undefined;
}

/** Those of the entries that still exist and need approval, each with what it links to. */
async function findHolders(
  caller: Caller,
  ids: readonly string[],
): Promise<Map<string, Map<string, ItemKind>>> {
  const holders = new Map<string, Map<string, ItemKind>>();
  for (const id of (await findRuled(caller, await findHeads(caller.db, DRAFT, ids))).keys())
    holders.set(id, await findLinked(caller, await withDescendants(caller, DRAFT, [id], false), true));
  return holders;
}
