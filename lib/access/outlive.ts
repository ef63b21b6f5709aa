import { and, eq, not, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { accessRules } from "#db/schema/access";
import { assetOrigins } from "#db/schema/assets";
import { entries, heads } from "#db/schema/content";
import { recordRuleChange } from "#lib/cache/changing";
import { findHead, type Head } from "#lib/content/heads";
import type { Caller, Context } from "#lib/operations/operation";
import { recordAccessRelease } from "#lib/publishing/record-release";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { originalOf } from "#lib/translations/versions";
import { findRulesOver } from "./rules";

/** Before a purge: what was deleted from below these entries earlier takes over the rules that cover it. */
export async function handDownRules(context: Context, purged: readonly string[]): Promise<void> {
  const { db } = context;
  const orphans = await db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, TRASH), isAnyOf(heads.parent, purged), not(isAnyOf(heads.id, purged))));
  for (const orphan of orphans) {
    const rules = await findRulesOver(context, await lineageInTrash(context, orphan));
    if (rules.length === 0) continue;
    const common = (limit: "visitors" | "readers" | "writers"): string[] | null =>
      commonTo(rules.map((rule) => rule[limit]));
    const limits = {
      visitors: common("visitors"),
      readers: common("readers"),
      writers: common("writers"),
      isSubtree: true,
    };
    await db
      .insert(accessRules)
      .values({ ...limits, entry: originalOf(orphan) })
      .onConflictDoUpdate({ target: accessRules.entry, set: limits });
    if (!limits.visitors) continue;
    // The rule holds for its translations too, which may be published.
    await recordAccessRelease(context);
    await recordRuleChange(context, [originalOf(orphan)]);
  }
  await handDownEmbargoes(context, purged);
}

/** The unpublished assets that were uploaded into these entries keep their embargo, as a rule of their own. */
async function handDownEmbargoes(context: Context, purged: readonly string[]): Promise<void> {
  const { db } = context;
  const origins = await db.select().from(assetOrigins).where(isAnyOf(assetOrigins.entry, purged));
  for (const { asset, entry } of origins) {
    const origin = await findHead(db, TRASH, entry);
    if (!origin || (await findHead(db, LIVE, asset))) continue;
    const [own] = await db.select().from(accessRules).where(eq(accessRules.entry, asset));
    const rules = await findRulesOver(context, await lineageInTrash(context, origin));
    const readers = commonTo([own?.readers ?? null, ...rules.map((rule) => rule.readers)]);
    if (!readers) continue;
    await db
      .insert(accessRules)
      .values({ entry: asset, readers, isSubtree: true })
      .onConflictDoUpdate({ target: accessRules.entry, set: { readers } });
  }
  await db.delete(assetOrigins).where(isAnyOf(assetOrigins.entry, purged));
}

/** Whom all of the limits let in. Null sets no limit. */
export function commonTo(limits: readonly (string[] | null)[]): string[] | null {
  return limits.reduce((a, b) => (a && b ? a.filter((id) => b.includes(id)) : (a ?? b)), null);
}

/** After a purge. A rule outlives its original for as long as a translation needs it. */
export async function dropUnusedRules({ db }: Context): Promise<void> {
  await db
    .delete(accessRules)
    .where(sql`entry_id not in (select coalesce(translation_group, id) from ${entries})`);
}

export async function lineageInTrash({ db }: Caller, last: Head): Promise<Head[]> {
  const lineage: Head[] = [];
  for (let head: Head | undefined = last; head && !lineage.some(({ id }) => id === head?.id);) {
    lineage.unshift(head);
    const parent: string | null = head.parent;
    head =
      parent === null
        ? undefined
        : ((await findHead(db, TRASH, parent)) ?? (await findHead(db, DRAFT, parent)));
  }
  return lineage;
}
