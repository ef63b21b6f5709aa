import { and, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf } from "#db/database";
import { filings } from "#db/schema/assets";
import { heads } from "#db/schema/content";
import { permitType } from "#lib/access/permit";
import { findHidden } from "#lib/access/visibility";
import { type EntryRow, toRows } from "#lib/apps/rows";
import { cleanText } from "#lib/content/clean-data";
import type { Head } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { typeNamed } from "#lib/model/model";
import { defineQuery } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { countEntries } from "#lib/queries/count";
import { findEntries } from "#lib/queries/find-entries";
import { isAcceptedIn } from "./accept-query";
import { ASSET } from "./asset";
import { findFolders, type Folder } from "./folders";
import type { StoredFile } from "./stored-file";
import { fileIn } from "./to-asset";

const ASSETS_PER_PAGE = 60;

export interface AssetRow extends EntryRow {
  /** Null when the draft's record of its file can't be read. */
  readonly file: StoredFile | null;
}

export interface AssetList {
  /** All of them, wherever they are. */
  readonly folders: readonly Folder[];
  readonly rows: readonly AssetRow[];
  /** Those of the ids that were asked for which are hidden from the actor. */
  readonly hidden: readonly string[];
  readonly total: number;
  readonly hasMore: boolean;
}

const input = z.object({
  folder: entryId.nullable().default(null),
  /** With a search, or with ids, all folders are looked in. */
  search: z.string().max(200).default(""),
  ids: z.array(entryId).optional(),
  accept: z.array(z.string().transform(cleanText)).readonly().optional(),
  order: z.enum(["newest", "title"]).default("newest"),
  page: z.int().min(1).max(1_000_000).default(1),
});

export type AssetQuery = z.input<typeof input>;

/** A page of the library. */
export const listAssets = defineQuery({
  input,
  permission: "read",
  async run({ folder, search, ids, accept, order, page }, context): Promise<AssetList> {
    const type = typeNamed(context.model, ASSET);
    permitType(context, "read", ASSET);
    const filed = sql`(select folder_id from ${filings} filing where filing.entry_id = heads.entry_id)`;
    const isHere = ids
      ? isAnyOf(heads.id, ids)
      : search.trim()
        ? undefined
        : sql`${filed} is not distinct from ${folder}`;
    const selection = { type, stage: DRAFT, search, and: and(isHere, isAcceptedIn(accept)) };
    const found = await findEntries(context, selection, {
      orderBy: order === "newest" ? "-id" : "title",
      limit: ids?.length ?? ASSETS_PER_PAGE,
      offset: (page - 1) * ASSETS_PER_PAGE,
    });
    const rows = await toRows(context, type, found.heads);
    return {
      folders: await findFolders(context),
      rows: rows.map((row, index) => ({ ...row, file: fileIn(found.heads[index] as Head) })),
      hidden: [...(await findHidden(context, DRAFT, ids ?? []))],
      hasMore: found.next !== null,
      total: await countEntries(context, selection),
    };
  },
});
