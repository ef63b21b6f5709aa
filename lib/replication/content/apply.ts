import { sql } from "drizzle-orm";
import { NIL } from "uuid";
import { queryRows } from "#db/database";
import { entries, heads, links } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { changing } from "#lib/cache/changing";
import { findHead } from "#lib/content/heads";
import { lockTree } from "#lib/content/tree";
import { announce } from "#lib/jobs/announce";
import type { Context } from "#lib/operations/operation";
import { LIVE } from "#lib/publishing/stages";
import { reindex } from "#lib/search/reindex";
import { readInstallation } from "../installation";
import { findOverStaged } from "../instance/outbox";
import { stagedIn } from "../stream";
import { type EntryWrite, replayEntry } from "./write-here";

const BATCH = 500;

const STAGED = stagedIn("content");

/** The staged entries never pass through this process, so a release of any size takes the same memory. */
export async function applyEntries(context: Context): Promise<void> {
  await lockTree(context);
  if (context.model.listeners.length > 0) await announceStaged(context);
  await changing(context, LIVE, sql`select id from ${STAGED}`, () => copyStaged(context));
}

async function copyStaged(context: Context): Promise<void> {
  const { db } = context;
  const parcels = sql`${STAGED}, jsonb_to_record(parcel) given (
    revision uuid, type text, locale text, "translationGroup" uuid, title text, search text, parent uuid, slug text,
    "sortKey" text, data jsonb, "modelVersion" jsonb, hash text, "createdAt" timestamptz, "updatedAt" timestamptz)
    where parcel is not null`;

  await db.execute(sql`delete from ${entries} where id in (select id from ${STAGED} where parcel is null)`);
  for (const table of [heads, links, formerAddresses]) {
    await db.execute(sql`delete from ${table} where entry_id in (select id from ${STAGED})`);
  }
  // A site's own tables may refer to an entry, so its row stays.
  await db.execute(sql`
    insert into ${entries} (id, type, locale, translation_group, created_at)
    select id, type, locale, "translationGroup", "createdAt" from ${parcels}
    on conflict (id) do update set (type, locale, translation_group, created_at) =
      (excluded.type, excluded.locale, excluded.translation_group, excluded.created_at)`);
  await db.execute(sql`
    insert into ${heads} (stage, entry_id, revision_id, type, locale, translation_group, title, search, parent_id,
      slug, sort_key, data, model_version, hash, updated_at)
    select ${LIVE}, id, revision, type, locale, "translationGroup", title, search, parent,
      slug, "sortKey", data, "modelVersion", hash, "updatedAt" from ${parcels}`);
  await db.execute(sql`
    insert into ${links} (stage, entry_id, path, target_id)
    select ${LIVE}, id, path, target from ${STAGED}, jsonb_to_recordset(parcel -> 'links') link (path text, target uuid)
    on conflict do nothing`);
  await db.execute(sql`
    insert into ${formerAddresses} (stage, entry_id, parent_id, slug, release)
    select ${LIVE}, id, parent, slug, release
    from ${STAGED}, jsonb_to_recordset(parcel -> 'former') former (parent uuid, slug text, release int)`);

  await reindex(context, sql`select id from ${STAGED}`);
  for await (const { subject, write } of findOverStaged<EntryWrite>(db, "content")) {
    await replayEntry(context, subject, write, await findHead(db, LIVE, subject));
  }
}

async function announceStaged(context: Context): Promise<void> {
  const stageKey = (await readInstallation(context.db)).owner?.stageKey;
  for (let after: string = NIL; ;) {
    const changed = await queryRows<{ id: string; type: string; title: string; isGone: boolean }>(
      context.db,
      sql`select id, coalesce(parcel ->> 'type', head.type) as type, coalesce(parcel ->> 'title', head.title) as title,
          parcel is null as "isGone"
        from ${STAGED} left join ${heads} head on head.stage = ${LIVE} and head.entry_id = id
        where id > ${after} and head.revision_id is distinct from (parcel ->> 'revision')::uuid
        order by id limit ${BATCH}`,
    );
    await announce(
      context,
      "published",
      LIVE,
      changed.filter(({ isGone }) => !isGone),
      stageKey,
    );
    await announce(
      context,
      "unpublished",
      LIVE,
      changed.filter(({ isGone }) => isGone),
      stageKey,
    );
    if (changed.length < BATCH) return;
    after = changed.at(-1)?.id as string;
  }
}
