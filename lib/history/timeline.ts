import { and, desc, eq, or, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { revisions } from "#db/schema/content";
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
  /** The revision before it. */
  readonly previous: string | undefined;
  /** The places in which it differs from that one. */
  readonly changed: readonly string[];
  readonly isDraft: boolean;
  readonly isLive: boolean;
  readonly releases: readonly (Deed & { readonly isRemoval: boolean })[];
}

/** Who changed what in an entry, and when. The newest comes first. */
export const readTimeline = defineQuery({
  input: z.object({ id: entryId, page: z.int().min(1).default(1) }),
  permission: "read",
  async run({ id, page }, context): Promise<{ moments: Moment[]; hasMore: boolean }> {
    const { db, model } = context;
    await permit(context, "read", [id]);
    const [draft, live] = [await getDraft(db, id), await findHead(db, LIVE, id)];
    const rows = await db
      .select({ id: revisions.id, at: revisions.createdAt, note: revisions.note, author: users.name })
      .from(revisions)
      .leftJoin(users, eq(users.id, revisions.author))
      .where(eq(revisions.entry, id))
      .orderBy(desc(revisions.createdAt), desc(revisions.id))
      .offset((page - 1) * REVISIONS_PER_PAGE)
      .limit(REVISIONS_PER_PAGE + 1);
    const contents = new Map((await findRevisions(context, idsOf(rows))).map((one) => [one.revision, one]));
    const released = await findReleases(context, id, idsOf(rows));
    const moments = rows.slice(0, REVISIONS_PER_PAGE).map((row, index): Moment => {
      const previous = rows[index + 1]?.id;
      const [earlier, later] = [contents.get(previous ?? ""), contents.get(row.id)];
      return {
        ...row,
        previous,
        changed:
          earlier && later ? [...new Set(findChanges(model, earlier, later).map(({ place }) => place))] : [],
        isDraft: row.id === draft.revision,
        isLive: row.id === live?.revision,
        releases: released.filter(({ revision }) => revision === row.id),
      };
    });
    return { moments, hasMore: rows.length > REVISIONS_PER_PAGE };
  },
});

async function findReleases(
  { db }: Caller,
  entry: string,
  ids: readonly string[],
): Promise<(Moment["releases"][number] & { revision: string | null })[]> {
  const { from, to, stage, number } = releaseItems;
  const rows = await db
    .select({ from, to, at: releases.createdAt, author: users.name })
    .from(releaseItems)
    .innerJoin(releases, and(eq(releases.stage, stage), eq(releases.number, number)))
    .leftJoin(users, eq(users.id, releases.author))
    .where(and(eq(releaseItems.entry, entry), or(isAnyOf(to, ids), isAnyOf(from, ids))))
    .orderBy(number);
  return rows.map((row) => ({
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
    const isUpToIt = sql`(${revisions.createdAt}, ${revisions.id}) <= (select created_at, id from ${revisions} own where own.id = ${to})`;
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
