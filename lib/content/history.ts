import { desc, eq } from "drizzle-orm";
import { z } from "zod";
import { entries, revisions } from "#db/schema/content";
import { users } from "#db/schema/users";
import { permit } from "#lib/access/permit";
import type { Values } from "#lib/fields/contract";
import { typeNamed } from "#lib/model/model";
import { defineQuery } from "#lib/operations/operation";
import { entryId } from "./ids";
import { upgraded } from "./upgrade";

/** An entry as it once stood. */
export interface Revision<Data = Values> {
  readonly id: string;
  readonly createdAt: Date;
  /** The name of whoever made it; null for the system. */
  readonly author: string | null;
  /** Why Footlight made it, if no author asked for it. */
  readonly note: string | null;
  readonly slug: string;
  /** With the declared renames and upgrades applied. */
  readonly data: Data;
}

/** An entry's revisions, the newest first. */
export const listRevisions = defineQuery({
  input: z.object({
    id: entryId,
    limit: z.int().min(1).max(200).default(50),
    offset: z.int().min(0).default(0),
  }),
  permission: "read",
  async run({ id, limit, offset }, context): Promise<(Revision & { type: string })[]> {
    const { db, model } = context;
    await permit(context, "read", [id]);
    const rows = await db
      .select({ revision: revisions, type: entries.type, author: users.name })
      .from(revisions)
      .innerJoin(entries, eq(entries.id, revisions.entry))
      .leftJoin(users, eq(users.id, revisions.author))
      .where(eq(revisions.entry, id))
      .orderBy(desc(revisions.createdAt), desc(revisions.id))
      .offset(offset)
      .limit(limit);
    return rows.map(({ revision: { id, createdAt, note, slug, data, modelVersion }, type, author }) => ({
      ...{ id, createdAt, author, note, slug, type },
      data: upgraded(typeNamed(model, type), data, modelVersion),
    }));
  },
});
