import { sql } from "drizzle-orm";
import { queryRows } from "#db/database";
import { heads, links } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { ASSET } from "#lib/assets/asset";
import { storedFileShape } from "#lib/assets/stored-file";
import { areOn } from "#lib/content/heads";
import type { Caller } from "#lib/operations/operation";
import type { Bucket, Digest, Stream } from "../stream";
import { understood } from "../wire/protocol";
import { adapt } from "./adapt";
import { applyEntries } from "./apply";
import { type EntryParcel, entryParcel, packEntries } from "./parcel";

/** A stage's entries. */
export const contentStream: Stream<EntryParcel> = {
  name: "content",
  logOf: (stage) => stage,
  digests,
  async weigh({ db }, stage, ids) {
    const bytes = sql<number>`octet_length(${heads.data}::text) + octet_length(${heads.search})`;
    const rows = await db.select({ id: heads.id, bytes }).from(heads).where(areOn(stage, ids));
    return new Map(rows.map((row) => [row.id, row.bytes]));
  },
  pack: packEntries,
  fileOf({ type, title, data }) {
    const file = type === ASSET ? storedFileShape.safeParse(data.file).data : undefined;
    return file && { title, hash: file.hash, size: file.size };
  },
  unpack({ model }, given, loose) {
    const parcel = understood(entryParcel, given);
    return loose.includes(parcel.type) ? adapt(model, parcel) : parcel;
  },
  apply: applyEntries,
};

/** It covers the stored columns and not the hash that they claim, so that an edit by hand shows. */
async function digests(
  { db }: Caller,
  stage: string,
  { after, upTo, limit, loose }: Bucket,
): Promise<Digest[]> {
  const isOwn = sql`own.stage = head.stage and own.entry_id = head.entry_id`;
  const rows = await queryRows<{ id: string; digest: string }>(
    db,
    sql`select entry_id as id, case when type = any(${sql.param(loose)}::text[]) then revision_id::text else
        encode(sha256(convert_to(jsonb_build_array(
          revision_id, type, locale, translation_group, title, search, parent_id, slug, sort_key, data, model_version, hash,
          floor(extract(epoch from updated_at) * 1000),
          array(select path || target_id from ${links} own where ${isOwn} order by path collate "C", target_id),
          array(select own.parent_id || own.slug from ${formerAddresses} own where ${isOwn} order by own.parent_id, own.slug)
        )::text, 'UTF8')), 'base64') end as digest
      from (select * from ${heads} where stage = ${stage} and entry_id > ${after} and entry_id <= ${upTo}
        order by entry_id limit ${limit}) head
      order by entry_id`,
  );
  return rows.map(({ id, digest }) => [id, digest]);
}
