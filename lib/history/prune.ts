import { sql } from "drizzle-orm";
import { isAnyOf, queryRows } from "#db/database";
import { revisions } from "#db/schema/content";
import { idsOf } from "#lib/content/point-heads";
import { lockTree } from "#lib/content/tree";
import type { Caller } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { lockStages } from "#lib/publishing/record-release";
import { isNeeded } from "./needed";

const BATCH = 500;
const DAY_MS = 24 * 60 * 60 * 1000;

/** Deletes the revisions that the site's `history` no longer keeps. Each batch is a short transaction of its own. */
export async function pruneHistory(caller: Caller): Promise<number> {
  const { db, model, now = new Date() } = caller;
  if (!model.history) return 0;
  const { keepDays, keepLatest } = model.history;
  const before = new Date(Math.max(now.getTime() - keepDays * DAY_MS, 0));
  let total = 0;
  for (let last = ""; ;) {
    const old = await queryRows<{ id: string }>(
      db,
      sql`select id from ${revisions}
          where created_at < ${before.toISOString()} ${last ? sql`and id > ${last}` : sql``}
            and exists (
              select from ${revisions} later where later.entry_id = revisions.entry_id
                and (later.created_at, later.id) > (revisions.created_at, revisions.id)
              offset ${keepLatest - 1})
          order by id limit ${BATCH}`,
    );
    if (old.length === 0) return total;
    total += await inTransaction({ ...caller, now }, async (context) => {
      // With these locks, nothing can come to need a revision between the look and the deletion.
      await lockTree(context);
      await lockStages(context);
      const { rowCount } = await context.db
        .delete(revisions)
        .where(sql`${isAnyOf(revisions.id, idsOf(old))} and not ${isNeeded(before)}`);
      return rowCount ?? 0;
    });
    last = old.at(-1)?.id ?? "";
  }
}
