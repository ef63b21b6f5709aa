import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "#db/database";
import { deletions, heads } from "#db/schema/content";
import { users } from "#db/schema/users";
import { isVisible } from "#lib/access/visibility";
import { defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { findAwaited } from "#lib/publishing/arrival";
import { TRASH } from "#lib/publishing/stages";

/** Something that an author deleted, with all that went with it. */
export interface TrashItem {
  readonly id: string;
  readonly typeLabel: string;
  readonly isPage: boolean;
  readonly title: string;
  readonly descendants: number;
  readonly deletedBy: string | null;
  readonly deletedAt: Date;
  /** The labels of the stages that have not confirmed the deletion. */
  readonly awaited: readonly string[];
}

/** The newest deletions first. */
export const listTrash = defineQuery({
  input: z.object({ offset: z.int().min(0).default(0), limit: z.int().min(1).max(200).default(50) }),
  permission: "read",
  async run({ offset, limit }, context): Promise<TrashItem[]> {
    const { db, model } = context;
    const rows = await db
      .select({
        id: heads.id,
        type: heads.type,
        title: heads.title,
        descendants: sql<number>`(select count(*)::int - 1 from ${deletions} d where d.root_id = ${heads.id})`,
        deletedBy: users.name,
        deletedAt: deletions.deletedAt,
      })
      .from(deletions)
      .innerJoin(heads, and(eq(heads.stage, TRASH), eq(heads.id, deletions.entry)))
      .leftJoin(users, eq(users.id, deletions.author))
      .where(and(eq(deletions.root, deletions.entry), isVisible(context, TRASH)))
      .orderBy(desc(deletions.deletedAt), heads.id)
      .offset(offset)
      .limit(limit);
    const items: TrashItem[] = [];
    for (const { type, ...row } of rows) {
      const { label = type, isPage = false } = model.types.get(type) ?? {};
      const awaited: string[] = [];
      for (const stage of context.topology.stages) {
        if ((await findAwaited(context, stage, [row.id])).length > 0) awaited.push(stage.label);
      }
      items.push({ ...row, typeLabel: label, isPage, awaited });
    }
    return items;
  },
});

/** Forgets a deletion, and returns the ids of the entries that it covered. */
export async function takeFromTrash(db: Database, root: string): Promise<string[]> {
  const taken = await db.delete(deletions).where(eq(deletions.root, root)).returning({ id: deletions.entry });
  if (taken.length === 0) throw new Refusal("not-found", "This entry is no longer in the trash.");
  return taken.map(({ id }) => id);
}
