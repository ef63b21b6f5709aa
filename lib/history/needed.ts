import { sql, type SQL } from "drizzle-orm";
import { translations } from "#db/schema/collaboration";
import { heads, losingRevisions } from "#db/schema/content";
import { pins } from "#db/schema/plans";
import { releaseItems, releases } from "#db/schema/releases";
import { reviewItems, reviews } from "#db/schema/review";

/**
 * Whether the revision in a row of revisions must stay: a stage shows it, it is scheduled or under review, a
 * translation was made from it, or a release, a review or a clash since `releasedAfter` needs it.
 */
export function isNeeded(releasedAfter = new Date(0)): SQL {
  return sql`(
    exists (select from ${heads} head where head.entry_id = revisions.entry_id and head.revision_id = revisions.id)
    or exists (select from ${pins} where revision_id = revisions.id)
    or exists (select from ${reviewItems} item join ${reviews} review on review.id = review_id
      where item.revision_id = revisions.id and (state = 'waiting' or asked_at > ${releasedAfter.toISOString()}))
    or exists (select from ${translations} where source_revision_id = revisions.id)
    or (revisions.created_at > ${releasedAfter.toISOString()}
      and exists (select from ${losingRevisions} where revision_id = revisions.id))
    or exists (
      select from ${releaseItems} item join ${releases} release using (stage, number)
      where item.entry_id = revisions.entry_id and revisions.id in (from_revision_id, to_revision_id)
        and release.created_at > ${releasedAfter.toISOString()}))`;
}
