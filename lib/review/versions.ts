import { and, eq } from "drizzle-orm";
import { reviewItems } from "#db/schema/review";
import { isSameJson } from "#lib/content/canonical-json";
import { idsOf, type Version } from "#lib/content/point-heads";
import { findRevisions } from "#lib/history/find-revision";
import type { Caller } from "#lib/operations/operation";

export type ItemKind = (typeof reviewItems.$inferSelect)["kind"];

/** A place among siblings is not something that a reviewer is shown. */
export const isSameContent = (a: Version, b: Version | undefined): boolean =>
  b !== undefined && isSameJson([a.parent, a.slug, a.data], [b.parent, b.slug, b.data]);

export const byId = <One extends Version>(versions: readonly One[]): Map<string, One> =>
  new Map(versions.map((version) => [version.id, version]));

/** The revisions of one kind that a review covers, as today's code reads them. */
export async function versionsUnder(
  caller: Caller,
  review: string,
  kind: ItemKind = "own",
): Promise<Version[]> {
  const items = await caller.db
    .select({ id: reviewItems.revision })
    .from(reviewItems)
    .where(and(eq(reviewItems.review, review), eq(reviewItems.kind, kind)));
  return items.length > 0 ? findRevisions(caller, idsOf(items)) : [];
}

/** Whether these are exactly the versions that a review covers. */
export function areCoveredBy(versions: readonly Version[], covered: readonly Version[]): boolean {
  const known = byId(covered);
  return versions.length === covered.length && versions.every((one) => isSameContent(one, known.get(one.id)));
}
