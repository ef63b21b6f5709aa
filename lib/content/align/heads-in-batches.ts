import { and, gt, type SQL } from "drizzle-orm";
import type { Database } from "#db/database";
import { heads } from "#db/schema/content";
import type { Head } from "../heads";

const BATCH = 200;

/** Any number of heads of one stage, under flat memory. */
export async function* headsInBatches(
  db: Database,
  isWanted: SQL | undefined,
  { isLocking = false } = {},
): AsyncGenerator<Head[]> {
  for (let last: Head | undefined; ;) {
    const query = db
      .select()
      .from(heads)
      .where(and(isWanted, last && gt(heads.id, last.id)))
      .orderBy(heads.id)
      .limit(BATCH);
    const batch: Head[] = await (isLocking ? query.for("update") : query);
    if (batch.length === 0) return;
    yield batch;
    last = batch.at(-1);
  }
}
