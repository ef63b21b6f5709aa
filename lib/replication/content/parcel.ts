import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { entries, heads, links } from "#db/schema/content";
import { formerAddresses } from "#db/schema/releases";
import { findUndeclared } from "#lib/content/align/undeclared";
import type { Version } from "#lib/content/point-heads";
import { type ModelVersion, versionOf } from "#lib/content/upgrade";
import type { Caller } from "#lib/operations/operation";

/** All that an instance holds of one entry. */
export interface EntryParcel extends Version {
  readonly createdAt: string;
  readonly updatedAt: string;
  readonly links: readonly { readonly path: string; readonly target: string }[];
  readonly former: readonly { readonly parent: string; readonly slug: string; readonly release: number }[];
  /** What the author's code makes of it, for an instance whose code differs. */
  readonly reading: { readonly version: ModelVersion; readonly undeclared: readonly string[] };
}

const [id, text] = [z.guid(), z.string()];
const version = z.record(text, z.number());

export const entryParcel: z.ZodType<EntryParcel> = z.object({
  ...{ id, revision: id, parent: id.nullable(), translationGroup: id.nullable() },
  ...{
    type: text,
    locale: text.nullable(),
    title: text,
    search: text,
    slug: text,
    sortKey: text,
    hash: text,
  },
  ...{ createdAt: z.iso.datetime(), updatedAt: z.iso.datetime() },
  data: z.record(text, z.unknown()),
  modelVersion: version,
  links: z.array(z.object({ path: text, target: id })),
  former: z.array(z.object({ parent: id, slug: text, release: z.int32() })),
  reading: z.object({ version, undeclared: z.array(text) }),
});

export async function packEntries(
  { db, model }: Caller,
  stage: string,
  ids: readonly string[],
): Promise<Map<string, EntryParcel>> {
  const isOwn = sql`own.stage = ${stage} and own.entry_id = ${heads.id}`;
  const rows = await db
    .select({
      ...getTableColumns(heads),
      createdAt: entries.createdAt,
      links: sql<
        EntryParcel["links"]
      >`(select coalesce(json_agg(json_build_object('path', path, 'target', target_id)), '[]')
        from ${links} own where ${isOwn})`,
      former: sql<EntryParcel["former"]>`(
        select coalesce(json_agg(json_build_object('parent', own.parent_id, 'slug', own.slug, 'release', release)), '[]')
        from ${formerAddresses} own where ${isOwn})`,
    })
    .from(heads)
    .innerJoin(entries, eq(entries.id, heads.id))
    .where(and(eq(heads.stage, stage), isAnyOf(heads.id, ids)));
  return new Map(
    rows.map(({ stage, createdAt, updatedAt, ...row }) => {
      const type = model.types.get(row.type);
      const reading = {
        version: type ? versionOf(type, row.data) : {},
        undeclared: type ? findUndeclared(model, type, row.data) : [],
      };
      return [
        row.id,
        { ...row, reading, createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() },
      ];
    }),
  );
}
