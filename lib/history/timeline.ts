import { and, desc, eq, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { losingRevisions, revisions } from "#db/schema/content";
import { releaseItems, releases } from "#db/schema/releases";
import { users } from "#db/schema/users";
import { permit } from "#lib/access/permit";
import { findHead, getDraft } from "#lib/content/heads";
import { entryId, revisionId } from "#lib/content/ids";
import { idsOf, type Version } from "#lib/content/point-heads";
import { type Caller, defineQuery } from "#lib/operations/operation";
import { LIVE } from "#lib/publishing/stages";
import { compare, type Difference, type Passage, readOut } from "./compare";
import { findChanges } from "./find-changes";
import { findRevision, findRevisions } from "./find-revision";

export const REVISIONS_PER_PAGE = 40;

interface Deed {
  readonly at: Date;
  /** Null for the system. */
  readonly author: string | null;
}

/** A revision in an entry's history. */
export interface Moment extends Deed {
  readonly id: string;
  readonly note: string | null;
  /** The revision before it, leaving out those that were never the draft because they lost a clash. */
  readonly previous: string | undefined;
  /** The places in which it differs from that one. */
  readonly changed: readonly string[];
  /** If it was not chosen in a clash: whether it had been saved as the draft by then. */
  readonly lostAs: "draft" | "unsaved" | undefined;
  readonly isDraft: boolean;
  readonly isLive: boolean;
  /** The earliest first. */
  readonly releases: readonly (Deed & {
    readonly isRemoval: boolean;
    /** The label of its stage, if the site has several. */
    readonly stage: string | undefined;
  })[];
}

/** Whether later revisions build on the one in the row with this name. */
function isInLine(table: string): SQL {
  return sql`not exists (
    select from ${losingRevisions} lost where lost.revision_id = ${sql.identifier(table)}.id and not lost.was_draft)`;
}

const previousRevision = sql<string | null>`(
  select earlier.id from ${revisions} earlier
  where earlier.entry_id = revisions.entry_id and ${isInLine("earlier")}
    and (earlier.created_at, earlier.id) < (revisions.created_at, revisions.id)
  order by earlier.created_at desc, earlier.id desc limit 1)`;

/** Who changed what in an entry, and when. The newest comes first. */
export const readTimeline = defineQuery({
  input: z.object({ id: entryId, page: z.int().min(1).default(1) }),
  permission: "read",
  async run({ id, page }, context): Promise<{ moments: Moment[]; hasMore: boolean }> {
    const { db, model } = context;
    await permit(context, "read", [id]);
    const [draft, live] = [await getDraft(db, id), await findHead(db, LIVE, id)];
    const rows = await db
      .select({
        id: revisions.id,
        at: revisions.createdAt,
        note: revisions.note,
        author: users.name,
        previous: previousRevision,
        wasDraft: losingRevisions.wasDraft,
      })
      .from(revisions)
      .leftJoin(losingRevisions, eq(losingRevisions.revision, revisions.id))
      .leftJoin(users, eq(users.id, revisions.author))
      .where(eq(revisions.entry, id))
      .orderBy(desc(revisions.createdAt), desc(revisions.id))
      .offset((page - 1) * REVISIONS_PER_PAGE)
      .limit(REVISIONS_PER_PAGE + 1);
    const wanted = rows.flatMap((row) => [row.id, row.previous ?? row.id]);
    const contents = new Map((await findRevisions(context, wanted)).map((one) => [one.revision, one]));
    const released = await findReleases(context, id, idsOf(rows));
    const moments = rows.slice(0, REVISIONS_PER_PAGE).map(({ wasDraft, ...row }): Moment => {
      const previous = row.previous ?? undefined;
      const [earlier, later] = [contents.get(previous ?? ""), contents.get(row.id)];
      return {
        ...row,
        previous,
        changed:
          earlier && later ? [...new Set(findChanges(model, earlier, later).map(({ place }) => place))] : [],
        lostAs: wasDraft === null ? undefined : wasDraft ? "draft" : "unsaved",
        isDraft: row.id === draft.revision,
        isLive: row.id === live?.revision,
        releases: released.filter(({ revision }) => revision === row.id),
      };
    });
    return { moments, hasMore: rows.length > REVISIONS_PER_PAGE };
  },
});

async function findReleases(
  { db, topology: { stages } }: Caller,
  entry: string,
  ids: readonly string[],
): Promise<(Moment["releases"][number] & { revision: string | null })[]> {
  const { from, to, stage, number } = releaseItems;
  const rows = await db
    .select({ from, to, stage, at: releases.createdAt, author: users.name })
    .from(releaseItems)
    .innerJoin(releases, and(eq(releases.stage, stage), eq(releases.number, number)))
    .leftJoin(users, eq(users.id, releases.author))
    .where(and(eq(releaseItems.entry, entry), or(isAnyOf(to, ids), isAnyOf(from, ids))))
    // Each stage numbers its own releases, so numbers don't tell which of two stages changed first.
    .orderBy(releases.createdAt, number);
  const labelOf = (name: string): string | undefined =>
    stages.length > 1 ? stages.find((one) => one.name === name)?.label : undefined;
  return rows.map((row) => ({
    stage: labelOf(row.stage),
    at: row.at,
    author: row.author,
    revision: row.to ?? row.from,
    isRemoval: row.to === null,
  }));
}

export interface Comparison {
  /** When the two were made, the earlier first. The first revision has nothing before it, and so one time. */
  readonly times: readonly Date[];
  readonly differences: readonly Difference[];
  readonly passages: readonly Passage[];
}

/** A revision in full, and what changed between it and another, by default the one before it. */
export const compareRevisions = defineQuery({
  input: z.object({ id: entryId, from: revisionId.optional(), to: revisionId }),
  permission: "read",
  async run({ id, from, to }, context): Promise<Comparison> {
    await permit(context, "read", [id]);
    const shown = await findRevision(context, id, to);
    const isUpToIt = sql`(${revisions.createdAt}, ${revisions.id}) <= (select created_at, id from ${revisions} own where own.id = ${to})
      and (${revisions.id} = ${to} or ${isInLine("revisions")})`;
    const [later, earlier] = await context.db
      .select({ id: revisions.id, at: revisions.createdAt })
      .from(revisions)
      .where(and(eq(revisions.entry, id), from ? isAnyOf(revisions.id, [from, to]) : isUpToIt))
      .orderBy(desc(revisions.createdAt), desc(revisions.id))
      .limit(2);
    const read = (revision: { id: string }): Promise<Version> => findRevision(context, id, revision.id);
    return {
      times: [earlier, later].flatMap((one) => one?.at ?? []),
      differences: earlier && later ? await compare(context, await read(earlier), await read(later)) : [],
      passages: await readOut(context, shown),
    };
  },
});
