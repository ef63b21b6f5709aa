import { eq, sql } from "drizzle-orm";
import { type Database, lock } from "#db/database";
import { accessRules, roles } from "#db/schema/access";
import { expire } from "#lib/cache/change-log";
import { EVERYTHING } from "#lib/cache/topics";
import { isSameJson } from "#lib/content/canonical-json";
import { earlierNames } from "#lib/fields/field-set";
import { labelOf } from "#lib/fields/values";
import type { Model } from "#lib/model/model";
import { isAdministrator, refuseActor } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { recordAccessRelease } from "#lib/publishing/record-release";
import { instancesOf } from "#lib/publishing/stages";
import { ADMINISTRATOR, holds, partsOf, roleId, withImplied } from "./grants";

export type Role = typeof roles.$inferSelect;

/** Whatever changes a role, or gives one to a user or a rule, takes this lock before any other. */
export function lockRoles({ db }: Caller): Promise<void> {
  return lock(db, "roles");
}

export function findRoles(db: Database, area?: string): Promise<Role[]> {
  return db
    .select()
    .from(roles)
    .where(area === undefined ? undefined : eq(roles.area, area))
    .orderBy(sql`${roles.id} <> ${ADMINISTRATOR}`, sql`${roles.name} collate footlight.reading`);
}

/** The roles in the site's code, as they are at first. */
export function declaredRoles({ areas }: Model): Role[] {
  return [...areas.values()].flatMap(({ key: area, roles: declared }) =>
    Object.entries(declared).map(([key, role]) => ({
      id: roleId(area, key),
      area,
      name: labelOf(key, role),
      grants: withImplied(area, role.grants ?? []),
      requiresTwoFactor: role.requiresTwoFactor ?? false,
    })),
  );
}

/** At start-up: adds the declared roles that are new, and lets grants follow renamed types. */
export function alignRoles(caller: Caller): Promise<void> {
  return inTransaction({ ...caller, now: new Date() }, async (context) => {
    await lockRoles(context);
    const before = await findRoles(context.db);
    await followDeclarations(context);
    if (isSameJson(before, await findRoles(context.db))) return;
    if (instancesOf(context).length > 0) await recordAccessRelease(context);
    await expire(context, [EVERYTHING]);
  });
}

async function followDeclarations({ db, model }: Caller): Promise<void> {
  for (const role of declaredRoles(model)) await db.insert(roles).values(role).onConflictDoNothing();
  const renamed = new Map(
    [...model.types.values()].flatMap(({ key, entity = {} }) =>
      earlierNames(entity).map((name) => [name, key]),
    ),
  );
  for (const { id, grants } of await findRoles(db)) {
    const current = grants
      .map(partsOf)
      .map(([subject, permission]) => `${renamed.get(subject) ?? subject}:${permission}`);
    if (current.join() !== grants.join())
      await db.update(roles).set({ grants: current }).where(eq(roles.id, id));
  }
}

/** Whether the actor has all that the role gives: its grants, and whatever an embargo keeps for it. */
export async function covers(
  { db, actor }: Caller,
  { id, grants }: Pick<Role, "id" | "grants">,
): Promise<boolean> {
  if (isAdministrator(actor)) return true;
  if (id === ADMINISTRATOR || !grants.map(partsOf).every(([on, permission]) => holds(actor, permission, on)))
    return false;
  const own = sql`${sql.param(actor.roles)}::text[]`;
  const opensMore = sql`(${id} = any(readers) and not readers && ${own}) or (${id} = any(writers) and not writers && ${own})`;
  return (await db.$count(accessRules, opensMore)) === 0;
}

/** Nobody gives, takes or changes more than they hold. */
export async function refuseBeyond(caller: Caller, role: Role): Promise<void> {
  if (!(await covers(caller, role)))
    refuseActor(caller.actor, `The role "${role.name}" allows more than yours does.`);
}
