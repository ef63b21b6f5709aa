import { and, isNotNull, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, inBatches } from "#db/database";
import { accessRules, roles } from "#db/schema/access";
import { heads } from "#db/schema/content";
import { ADMIN_AREA } from "#lib/access/grants";
import type { Role } from "#lib/access/roles";
import type { Rule } from "#lib/access/rules";
import { expire } from "#lib/cache/change-log";
import { recordRuleChange } from "#lib/cache/changing";
import { EVERYTHING } from "#lib/cache/topics";
import { hashOf } from "#lib/content/hash";
import type { Caller } from "#lib/operations/operation";

/** Who gets what on a stage. It holds nothing about the admin, and nothing about entries that the stage lacks. */
export interface StageAccess {
  readonly roles: readonly Role[];
  readonly rules: readonly Pick<Rule, "entry" | "visitors" | "isSubtree">[];
}

const [text, texts] = [z.string(), z.array(z.string())];

export const stageAccess: z.ZodType<StageAccess> = z.object({
  roles: z.array(
    z.object({ id: text, area: text, name: text, grants: texts, requiresTwoFactor: z.boolean() }),
  ),
  rules: z.array(z.object({ entry: z.guid(), visitors: texts, isSubtree: z.boolean() })),
});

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

export async function replaceStageAccess(caller: Caller, access: StageAccess): Promise<void> {
  const { db } = caller;
  const earlierRoles = await db.delete(roles).where(isForVisitors).returning();
  const earlierRules = await db.delete(accessRules).returning({
    entry: accessRules.entry,
    visitors: accessRules.visitors,
    isSubtree: accessRules.isSubtree,
  });
  if (differences(earlierRoles, access.roles).length > 0) await expire(caller, [EVERYTHING]);
  else
    await recordRuleChange(
      caller,
      differences(earlierRules, access.rules).map(({ entry }) => entry),
    );
  for (const batch of inBatches(access.roles)) await db.insert(roles).values(batch);
  for (const batch of inBatches(access.rules)) await db.insert(accessRules).values(batch);
}

/** The rows that only one of the lists has. */
function differences<Row>(one: readonly Row[], other: readonly Row[]): Row[] {
  const [first, second] = [new Set(one.map(hashOf)), new Set(other.map(hashOf))];
  return [...one, ...other].filter((row) => first.has(hashOf(row)) !== second.has(hashOf(row)));
}
