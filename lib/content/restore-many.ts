import { and, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { deletions, heads } from "#db/schema/content";
import { findVisible, isVisible } from "#lib/access/visibility";
import { type Caller, defineQuery } from "#lib/operations/operation";
import { isRefusal, type Refusal } from "#lib/operations/refusal";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { findHead } from "./heads";
import { entryId } from "./ids";
import { restore } from "./restore";

const MAX_RESTORED = 1000;

interface Deleted {
  readonly id: string;
  readonly title: string;
}

export interface RestoreReport {
  readonly restored: readonly Awaited<ReturnType<typeof restore>>[];
  readonly refused: readonly (Deleted & { readonly message: string })[];
}

/**
 * Restores several deletions, each in a transaction of its own, so that one which is refused holds up no other. What
 * is no longer in the trash, or is hidden from the actor, is in neither list.
 */
export const restoreMany = defineQuery({
  input: z.object({ ids: z.array(entryId).min(1).max(MAX_RESTORED) }),
  permission: "create",
  async run({ ids }, context): Promise<RestoreReport> {
    const restored: RestoreReport["restored"][number][] = [];
    for (let waiting: readonly Deleted[] = await findDeleted(context, ids); ;) {
      const before = restored.length;
      const refused: RestoreReport["refused"][number][] = [];
      for (const { id, title } of waiting) {
        try {
          restored.push(await restore(context, { id }));
        } catch (error) {
          if (!isRefusal(error)) throw error;
          // Another request may have restored it meanwhile.
          if ((await findDeleted(context, [id])).length > 0)
            refused.push({ id, title, message: await explain(context, id, error) });
        }
      }
      // What a refused entry needs, such as its parent, may be back by now.
      if (refused.length === 0 || restored.length === before) return { restored, refused };
      waiting = refused;
    }
  },
});

async function explain(caller: Caller, id: string, { code, message }: Refusal): Promise<string> {
  const parentId = code === "bad-parent" && (await findHead(caller.db, TRASH, id))?.parent;
  if (!parentId || (await findHead(caller.db, DRAFT, parentId))) return message;
  const [parent] = await findVisible(caller, TRASH, [parentId]);
  return parent
    ? `It was under “${parent.title}”, which is in the trash. Restore that too.`
    : "What it was under has been deleted. Restore it by itself, to choose another place.";
}

/** The last deleted comes first, which brings a parent back before a child that was deleted earlier. */
function findDeleted(caller: Caller, ids: readonly string[]): Promise<Deleted[]> {
  return caller.db
    .select({ id: heads.id, title: heads.title })
    .from(deletions)
    .innerJoin(heads, and(eq(heads.stage, TRASH), eq(heads.id, deletions.entry)))
    .where(and(isAnyOf(deletions.entry, ids), eq(deletions.root, deletions.entry), isVisible(caller, TRASH)))
    .orderBy(desc(deletions.deletedAt), heads.id);
}
