import { type SQL, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { accessRules } from "#db/schema/access";
import { assetOrigins } from "#db/schema/assets";
import { ASSET } from "#lib/assets/asset";
import { topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import type { Head } from "#lib/content/heads";
import type { Caller, Context } from "#lib/operations/operation";
import { LIVE } from "#lib/publishing/stages";
import { originalOf } from "#lib/translations/versions";
import { groupIn } from "#lib/translations/queries";
import { recordAccessRelease } from "#lib/publishing/record-release";

export type Rule = typeof accessRules.$inferSelect;

/** The rules that cover the last entry of a lineage, the topmost first, each with the head that it is set on. */
export async function findRulesOver(
  { db }: Caller,
  lineage: readonly Head[],
): Promise<(Rule & { head: Head })[]> {
  const originals = lineage.map(originalOf);
  const rules = await sharedRead(
    { db, stage: LIVE },
    (from) => from.select().from(accessRules).where(isAnyOf(accessRules.entry, originals)),
    () => originals.map(topic.versions),
  );
  return lineage.flatMap((head) =>
    rules
      .filter(({ entry, isSubtree }) => entry === originalOf(head) && (isSubtree || head === lineage.at(-1)))
      .map((rule) => ({ ...rule, head })),
  );
}

/** Whether the row of heads has a rule of its own. */
export function hasRule(): SQL<boolean> {
  return sql`exists (select from ${accessRules} rule where rule.entry_id = ${groupIn("heads")})`;
}

/** Gives copies the rules of their originals, so that copying lets nothing out. Both lists have the same order. */
export async function copyRules(
  context: Context,
  originals: readonly Head[],
  copies: readonly { id: string }[],
): Promise<void> {
  const rules = await context.db
    .select()
    .from(accessRules)
    .where(isAnyOf(accessRules.entry, originals.map(originalOf)));
  const copied = originals.flatMap((head, index) =>
    rules
      .filter(({ entry }) => entry === originalOf(head))
      .map((rule) => ({ ...rule, entry: copies[index]?.id as string })),
  );
  for (const rule of copied) await context.db.insert(accessRules).values(rule);
  for (const [index, { id, type }] of originals.entries()) {
    if (type !== ASSET) continue;
    await context.db.execute(sql`insert into ${assetOrigins} (asset_id, entry_id)
      select ${copies[index]?.id}, entry_id from ${assetOrigins} where asset_id = ${id}`);
  }
  if (copied.some(({ visitors }) => visitors)) await recordAccessRelease(context);
}
