import { getTableColumns, sql } from "drizzle-orm";
import { inBatches, queryRows, rowsFor } from "#db/database";
import { entries, heads, links, revisions } from "#db/schema/content";
import { newId } from "#lib/content/ids";
import { linksOf } from "#lib/content/point-heads";
import { type Content, derive } from "#lib/content/revisions";
import { typeNamed } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { lockStages, recordRelease } from "#lib/publishing/record-release";
import { DRAFT, LIVE } from "#lib/publishing/stages";

const FILLED = ["entries", "revisions", "heads", "links", "release_items"].map((name) => `footlight.${name}`);

/** Writes the rows that creating and publishing these entries would, without the checks and the audit log. */
export function addPublished(caller: Caller, contents: readonly Content[]): Promise<void> {
  const now = new Date();
  const drafts = contents.map((content) => ({
    ...content,
    ...derive(typeNamed(caller.model, content.type), content),
    ...{ stage: DRAFT, revision: newId(), updatedAt: now },
  }));
  const found = drafts.flatMap(({ id, type, data }) =>
    linksOf(typeNamed(caller.model, type), data).map((link) => ({ ...link, stage: DRAFT, entry: id })),
  );
  const all = Object.values(getTableColumns(heads)).map(({ name }) => name);
  const copied = sql.raw(all.filter((name) => name !== "stage").join());
  const content = sql.raw("parent_id, slug, sort_key, data, model_version, hash");
  const stages = sql`(values (${DRAFT}), (${LIVE})) stages (name)`;
  return inTransaction({ ...caller, now }, async (context) => {
    const { db } = context;
    await db.execute(sql`with given (${sql.raw(all.join())}) as (${rowsFor(heads, drafts)}),
      made as (insert into ${entries} (id, type, created_at) select entry_id, type, updated_at from given),
      saved as (insert into ${revisions} (id, entry_id, autosave, created_at, ${content})
        select revision_id, entry_id, false, updated_at, ${content} from given)
      insert into ${heads} (stage, ${copied}) select stages.name, ${copied} from given, ${stages}`);
    for (const batch of inBatches(found)) {
      await db.execute(sql`insert into ${links} (stage, entry_id, path, target_id)
        select stages.name, entry_id, path, target_id
        from (${rowsFor(links, batch)}) given (stage, entry_id, path, target_id), ${stages}`);
    }
    await lockStages(context);
    await recordRelease(
      context,
      LIVE,
      {},
      drafts.map(({ id, revision }) => ({ entry: id, from: null, to: revision })),
    );
  });
}

/** Indexes are built and foreign keys checked faster in one go than row by row. Unique keys and triggers stay in force. */
export async function withIndexesLast({ db }: Caller, work: () => Promise<void>): Promise<void> {
  const tables = sql`${sql.param(FILLED)}::regclass[]`;
  const indexes = await queryRows<{ drop: string; make: string }>(
    db,
    sql`select format('drop index %s', indexrelid::regclass) as drop, pg_get_indexdef(indexrelid) as make
      from pg_index where indrelid = any(${tables}) and not indisunique`,
  );
  const keys = await queryRows<{ drop: string; make: string }>(
    db,
    sql`select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
        format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as make
      from pg_constraint where conrelid = any(${tables}) and contype = 'f'`,
  );
  for (const { drop } of [...indexes, ...keys]) await db.execute(sql.raw(drop));
  await work();
  await Promise.all(indexes.map(({ make }) => db.execute(sql.raw(make))));
  for (const { make } of keys) await db.execute(sql.raw(make));
}
