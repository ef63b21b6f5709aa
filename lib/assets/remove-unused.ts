import { inArray, sql } from "drizzle-orm";
import { queryRows } from "#db/database";
import { files } from "#db/schema/assets";
import { entries, revisions } from "#db/schema/content";
import { imports } from "#db/schema/imports";
import type { Caller } from "#lib/operations/operation";
import { ASSET } from "./asset";

const BATCH = 100;

/** Removes the files that no revision and no import names. A new upload has a day in which to be saved. */
export async function removeUnusedFiles({ db, media }: Caller): Promise<number> {
  for (let total = 0; ;) {
    const count = await db.transaction(async (transaction) => {
      const unused = await queryRows<{ hash: string }>(
        transaction,
        sql`with used as materialized (
              select unnest(array[data #>> '{file,hash}', data #>> '{file,original,hash}']) as hash
              from ${revisions} join ${entries} entry on entry.id = entry_id where entry.type = ${ASSET}
            union all select file from ${imports})
            select hash from ${files} file
            where uploaded_at < now() - interval '1 day' and not exists (select from used where used.hash = file.hash)
            limit ${BATCH} for update of file skip locked`,
      );
      const hashes = unused.map(({ hash }) => hash);
      for (const hash of hashes) await media.remove(hash);
      await transaction.delete(files).where(inArray(files.hash, hashes));
      return hashes.length;
    });
    total += count;
    if (count < BATCH) return total;
  }
}
