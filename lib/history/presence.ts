import { and, eq, gt, lt, ne, or } from "drizzle-orm";
import { z } from "zod";
import { presences } from "#db/schema/collaboration";
import { users } from "#db/schema/users";

import { findVisible } from "#lib/access/visibility";
import { entryId } from "#lib/content/ids";
import { authorId } from "#lib/operations/actor";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";

/** An editor that has been silent for this long has been closed. */
const SILENCE_MS = 20_000;

export interface Company {
  /** The names of the other authors who have the entry open. */
  readonly others: readonly string[];
  /** That of the draft. */
  readonly revision: string | undefined;
}

/** Records that a window has an entry open, or has closed it, and tells who else is there. */
export const reportPresence = defineQuery({
  input: z.object({ id: entryId, window: z.uuid(), isLeaving: z.boolean().default(false) }),
  permission: "read",
  async run({ id: entry, window, isLeaving }, context): Promise<Company> {
    const { db, actor, now } = context;
    const author = authorId(actor);
    const [draft] = await findVisible(context, DRAFT, [entry]);
    if (!draft || !author) return { others: [], revision: undefined };
    const recently = new Date(now.getTime() - SILENCE_MS);
    const isHere = eq(presences.entry, entry);
    await db
      .delete(presences)
      .where(and(isHere, or(eq(presences.window, window), lt(presences.seenAt, recently))));
    if (!isLeaving)
      await db.insert(presences).values({ entry, window, author, seenAt: now }).onConflictDoNothing();
    const others = await db
      .selectDistinct({ id: users.id, name: users.name })
      .from(presences)
      .innerJoin(users, eq(users.id, presences.author))
      .where(and(isHere, ne(presences.author, author), gt(presences.seenAt, recently)))
      .orderBy(users.name);
    return { others: others.map(({ name }) => name), revision: draft.revision };
  },
});
