import { and, arrayContains, eq, isNotNull, or, sql } from "drizzle-orm";
import { z } from "zod";
import { identities, users } from "#db/schema/users";
import { ADMIN_AREA, ADMINISTRATOR } from "#lib/access/grants";
import { findRoles, lockRoles, refuseBeyond, type Role } from "#lib/access/roles";
import { type Area, areaNamed } from "#lib/model/area";
import { authorize } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { rolesOf } from "../identify";
import { type Found, getUser } from "../store";

export const userInput = z.object({ area: z.string(), id: z.uuid() });
export type UserInput = z.output<typeof userInput>;

export function managedArea({ actor, model }: Context, key: string): Area {
  authorize(actor, "manage-users", key);
  return areaNamed(model, key);
}

export async function getManaged(
  context: Context,
  { area, id }: UserInput,
  { isLocked = false } = {},
): Promise<Found> {
  managedArea(context, area);
  const found = await getUser(context, id, { isLocked });
  if (found.area.key !== area) throw new Refusal("not-found", "This area has no such account.");
  return found;
}

/**
 * Changes another's account. Whoever could change its address could take it over, so the actor must hold all that it
 * holds. An administrator who can sign in must be left.
 */
export async function manage<Result>(
  context: Context,
  input: UserInput,
  work: (found: Found) => Promise<Result>,
): Promise<Result> {
  await lockRoles(context);
  const found = await getManaged(context, input, { isLocked: true });
  for (const role of await rolesOf(context.db, found.user)) await refuseBeyond(context, role);
  const hadAdministrator = found.user.roles.includes(ADMINISTRATOR) && (await hasAbleAdministrator(context));
  const result = await work(found);
  if (hadAdministrator && !(await hasAbleAdministrator(context))) {
    throw new Refusal(
      "in-use",
      `${found.user.name} is the last administrator who can sign in. Make another one first.`,
    );
  }
  return result;
}

/** One who is only invited does not count: the invitation may never be accepted. */
async function hasAbleAdministrator({ db, model }: Context): Promise<boolean> {
  const isAble = and(
    eq(users.area, ADMIN_AREA),
    arrayContains(users.roles, [ADMINISTRATOR]),
    eq(users.isDisabled, false),
    or(
      isNotNull(users.passwordHash),
      isNotNull(users.lastSignInAt),
      sql`${users.id} in (select ${identities.user} from ${identities})`,
    ),
    areaNamed(model, ADMIN_AREA).verification.isRequired ? isNotNull(users.verifiedAt) : undefined,
  );
  return (await db.$count(users, isAble)) > 0;
}

/** The area's roles with these ids, if the actor may give them. The caller holds the roles' lock. */
export async function rolesToGive(context: Context, area: Area, ids: readonly string[]): Promise<Role[]> {
  const offered = await findRoles(context.db, area.key);
  const stray = ids.find((id) => !offered.some((role) => role.id === id));
  if (stray !== undefined) refuseInput("roles", `"${area.label}" has no role "${stray}".`);
  const given = offered.filter(({ id }) => ids.includes(id));
  for (const role of given) await refuseBeyond(context, role);
  return given;
}
