import { and, eq, not, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { accessRules } from "#db/schema/access";
import { entries, heads } from "#db/schema/content";
import { recordRuleChange } from "#lib/cache/changing";
import { findHead, type Head } from "#lib/content/heads";
import type { Context } from "#lib/operations/operation";
import { recordAccessRelease } from "#lib/publishing/record-release";
import { DRAFT, TRASH } from "#lib/publishing/stages";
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
      rules
        .map((rule) => rule[limit])
        .reduce((a, b) => (a && b ? a.filter((id) => b.includes(id)) : (a ?? b)));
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
}

/** After a purge. A rule outlives its original for as long as a translation needs it. */
export async function dropUnusedRules({ db }: Context): Promise<void> {
  await db
    .delete(accessRules)
    .where(sql`entry_id not in (select coalesce(translation_group, id) from ${entries})`);
}

async function lineageInTrash({ db }: Context, last: Head): Promise<Head[]> {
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
