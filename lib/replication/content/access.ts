import { and, isNotNull, ne, sql } from "drizzle-orm";
import { type Database, inBatches } from "#db/database";
import { accessRules, roles } from "#db/schema/access";
import { heads } from "#db/schema/content";
import { ADMIN_AREA } from "#lib/access/grants";
import type { Role } from "#lib/access/roles";
import type { Rule } from "#lib/access/rules";

/** Who gets what on a stage. It holds nothing about the admin, and nothing about entries that the stage lacks. */
export interface StageAccess {
  readonly roles: readonly Role[];
  readonly rules: readonly Pick<Rule, "entry" | "visitors" | "isSubtree">[];
}

const isForVisitors = ne(roles.area, ADMIN_AREA);

export async function readStageAccess(db: Database, stage: string): Promise<StageAccess> {
  const { entry, visitors, isSubtree } = accessRules;
  const isOnStage = sql`exists (select from ${heads} head
    where head.stage = ${stage} and coalesce(head.translation_group, head.entry_id) = access_rules.entry_id)`;
  return {
    roles: await db
      .select()
      .from(roles)
      .where(isForVisitors)
      .orderBy(sql`${roles.id} collate "C"`),
    rules: await db
      .select({ entry, visitors, isSubtree })
      .from(accessRules)
      .where(and(isNotNull(visitors), isOnStage))
      .orderBy(entry),
  };
}

export async function replaceStageAccess(db: Database, access: StageAccess): Promise<void> {
  await db.delete(roles).where(isForVisitors);
  await db.delete(accessRules);
  for (const batch of inBatches(access.roles)) await db.insert(roles).values(batch);
  for (const batch of inBatches(access.rules)) await db.insert(accessRules).values(batch);
}
