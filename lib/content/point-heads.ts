import { and, eq, sql } from "drizzle-orm";
import { inBatches, isAnyOf, rowsFor, newValuesOf } from "#db/database";
import { heads, links } from "#db/schema/content";
import { linksIn } from "#lib/fields/links";
import { type EntryType, groupsOf } from "#lib/model/entry-type";
import type { Context } from "#lib/operations/operation";
import { DRAFT } from "#lib/publishing/stages";
import { indexDrafts } from "#lib/search/draft-words";
import { areOn, type Head } from "./heads";

/** A revision, in the form in which any stage can take it as a head. */
export type Version = Omit<Head, "stage" | "updatedAt">;

const takeNewValues = newValuesOf(heads);

/** Points a stage at revisions, and records their links. Only a release calls this for a public stage. */
export async function pointHeads(
  context: Context,
  stage: string,
  versions: readonly Version[],
): Promise<Head[]> {
  const { db, now } = context;
  const pointed = versions.map((version) => ({ ...version, stage, updatedAt: now }));
  for (const batch of inBatches(pointed)) {
    await db
      .insert(heads)
      .select(rowsFor(heads, batch))
      .onConflictDoUpdate({ target: [heads.id, heads.stage], set: takeNewValues });
  }
  await recordLinks(context, stage, versions);
  if (stage === DRAFT) await indexDrafts(context, versions);
  return pointed;
}

export async function recordLinks(
  context: Context,
  stage: string,
  versions: readonly Version[],
): Promise<void> {
  for (const batch of inBatches(versions)) {
    const found = batch.flatMap(({ id, type: key, data }) => {
      const type = context.model.types.get(key);
      return type ? linksOf(type, data).map((link) => ({ ...link, stage, entry: id })) : [];
    });
    await context.db.execute(sql`with wanted as (${rowsFor(links, found)}), dropped as (
        delete from ${links} where stage = ${stage} and ${isAnyOf(sql`entry_id`, idsOf(batch))}
          and (entry_id, path, target_id) not in (select entry, path, target from wanted)
      )
      insert into ${links} (stage, entry_id, path, target_id) table wanted on conflict do nothing`);
  }
}

export function linksOf(type: EntryType, data: Version["data"]): { path: string; target: string }[] {
  return linksIn(groupsOf(type, data)).map(({ slot, target }) => ({ path: slot.path.join("."), target }));
}

export async function removeHeads(context: Context, stage: string, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  await context.db.delete(heads).where(areOn(stage, ids));
  await context.db.delete(links).where(and(eq(links.stage, stage), isAnyOf(links.entry, ids)));
}

export function idsOf(items: readonly { readonly id: string }[]): string[] {
  return items.map(({ id }) => id);
}
