import { randomUUID } from "node:crypto";
import { arrayContains, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { accessRules, roles } from "#db/schema/access";
import { apiTokens } from "#db/schema/api";
import { users } from "#db/schema/users";
import { audit } from "#lib/audit/record";
import { expire } from "#lib/cache/change-log";
import { EVERYTHING } from "#lib/cache/topics";
import { mergeForm } from "#lib/editing/merge-form";
import { areaNamed } from "#lib/model/area";
import type { Model } from "#lib/model/model";
import { type Caller, type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { recordAccessRelease } from "#lib/publishing/record-release";
import { personName } from "#lib/users/names";
import { describeGrant, grantsOffered } from "./catalogue";
import { ADMIN_AREA, ADMINISTRATOR, ANONYMOUS, roleId, withImplied } from "./grants";
import { covers, declaredRoles, findRoles, lockRoles, refuseBeyond, type Role } from "./roles";

export interface RoleSummary extends Role {
  readonly users: number;
  /** It is built in or in the site's code, and can't be deleted. */
  readonly isDeclared: boolean;
  /** The actor holds all that it gives, and so may change it and give it. */
  readonly isCovered: boolean;
}

const isDeclared = (model: Model, id: string): boolean =>
  [ADMINISTRATOR, ANONYMOUS, ...declaredRoles(model).map((role) => role.id)].includes(id);

const countUsers = ({ db }: Caller, id: string): Promise<number> =>
  db.$count(users, arrayContains(users.roles, [id]));

export const listRoles = defineQuery({
  input: z.object({ area: z.string().optional() }),
  permission: ["manage-roles", "manage-users"],
  async run({ area }, context): Promise<RoleSummary[]> {
    const summaries: RoleSummary[] = [];
    for (const role of await findRoles(context.db, area)) {
      summaries.push({
        ...role,
        users: await countUsers(context, role.id),
        isDeclared: isDeclared(context.model, role.id),
        isCovered: await covers(context, role),
      });
    }
    return summaries;
  },
});

/** Makes a role that allows nothing yet. */
export const addRole = defineOperation({
  input: z.object({ area: z.string(), name: personName }),
  permission: "manage-roles",
  async run({ area, name }, context): Promise<Role> {
    await lockRoles(context);
    const id = roleId(areaNamed(context.model, area).key, randomUUID());
    const role = { id, area, name, grants: [], requiresTwoFactor: false };
    await refuseTakenName(context, role);
    await context.db.insert(roles).values(role);
    await recordChange(context, "role-created", role);
    return role;
  },
});

/** Changes a role. It holds for its users from their next request. */
export const saveRole = defineOperation({
  input: z.object({
    id: z.string(),
    name: personName,
    grants: z.array(z.string()).max(10_000),
    requiresTwoFactor: z.boolean().default(false),
    /** What the form showed. What others have changed since then is kept. */
    base: z
      .object({ name: z.string(), grants: z.array(z.string()).max(10_000), requiresTwoFactor: z.boolean() })
      .partial()
      .optional(),
  }),
  permission: "manage-roles",
  async run({ id, base, ...mine }, context): Promise<Role> {
    const earlier = await lockRole(context, id);
    const { name, grants, requiresTwoFactor } = mergeForm<typeof mine>(
      { base, mine, theirs: earlier },
      { name: "Name", grants: "Permissions", requiresTwoFactor: "Require two-factor sign-in" },
    );
    const offered = [...grantsOffered(context.model, earlier.area), ...earlier.grants];
    const stray = grants.find((grant) => !offered.includes(grant));
    if (stray) throw new Refusal("invalid", `"${earlier.name}" can't have the permission "${stray}".`);
    const role = {
      ...earlier,
      name,
      grants: id === ADMINISTRATOR ? [] : withImplied(earlier.area, grants),
      requiresTwoFactor: requiresTwoFactor && id !== ANONYMOUS,
    };
    await refuseBeyond(context, role);
    await refuseTakenName(context, role);
    await context.db.update(roles).set(role).where(eq(roles.id, id));
    const detail = describeChange(context.model, earlier, role);
    if (detail) await recordChange(context, "role-changed", role, detail);
    return role;
  },
});

export const removeRole = defineOperation({
  input: z.object({ id: z.string() }),
  permission: "manage-roles",
  async run({ id }, context) {
    const role = await lockRole(context, id);
    const refuse = (reason: string): never => {
      throw new Refusal("in-use", `"${role.name}" can't be deleted: ${reason}`);
    };
    if (isDeclared(context.model, id)) refuse("it is built in, or the site's code declares it.");
    if ((await countUsers(context, id)) > 0) refuse("some users still have it.");
    if (
      (await context.db.$count(apiTokens, sql`role = ${id} and revoked_at is null and expires_at > now()`)) >
      0
    )
      refuse("an API token still has it.");
    const isNamed = sql`${id} = any(visitors || readers || writers)`;
    if ((await context.db.$count(accessRules, isNamed)) > 0) refuse("the access of some entries names it.");
    await context.db.delete(roles).where(eq(roles.id, id));
    await recordChange(context, "role-deleted", role);
  },
});

async function lockRole(context: Context, id: string): Promise<Role> {
  await lockRoles(context);
  const role = (await findRoles(context.db)).find((one) => one.id === id);
  if (!role) throw new Refusal("not-found", "This role has been deleted.");
  await refuseBeyond(context, role);
  return role;
}

async function refuseTakenName({ db }: Context, { id, area, name }: Role): Promise<void> {
  if (
    (await findRoles(db, area)).some(
      (other) => other.id !== id && other.name.toLowerCase() === name.toLowerCase(),
    )
  ) {
    refuseProblems([{ path: ["name"], place: "Name", message: `There is a role "${name}" already.` }]);
  }
}

async function recordChange(
  context: Context,
  event: `role-${"created" | "changed" | "deleted"}`,
  role: Role,
  detail?: string,
): Promise<void> {
  if (role.area !== ADMIN_AREA) {
    await recordAccessRelease(context);
    await expire(context, [EVERYTHING]);
  }
  await audit(context, event, { title: role.name }, detail);
}

function describeChange(model: Model, earlier: Role, later: Role): string {
  const only = (start: string, one: Role, other: Role): string | false => {
    const grants = one.grants.filter((grant) => !other.grants.includes(grant));
    return grants.length > 0 && `${start}: ${grants.map((grant) => describeGrant(model, grant)).join(", ")}.`;
  };
  return [
    earlier.name !== later.name && `It was called "${earlier.name}".`,
    only("Granted", later, earlier),
    only("Withdrawn", earlier, later),
    earlier.requiresTwoFactor !== later.requiresTwoFactor &&
      `Two-factor is ${later.requiresTwoFactor ? "now" : "no longer"} required.`,
  ]
    .filter(Boolean)
    .join(" ");
}
