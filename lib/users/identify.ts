import { and, eq, inArray, sql } from "drizzle-orm";
import { type Database, queryRows } from "#db/database";
import { roles } from "#db/schema/access";
import { users } from "#db/schema/users";
import { ADMIN_AREA, ANONYMOUS } from "#lib/access/grants";
import type { Role } from "#lib/access/roles";
import { EVERYTHING } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import type { Area } from "#lib/model/area";
import type { Hold, User, Visitor } from "#lib/operations/actor";
import { LIVE } from "#lib/publishing/stages";
import { owesAcceptance } from "./published-terms";
import type { UserRow } from "./store";

/** What a session's cookie says about its user. */
export interface Claim {
  readonly id: string;
  readonly stamp: string;
  /** The second factor is still to come. Until then it gives nothing. */
  readonly isPending?: boolean;
}

export function rolesOf(db: Database, user: Pick<UserRow, "roles">): Promise<Role[]> {
  return db.select().from(roles).where(inArray(roles.id, user.roles));
}

/** A member's roles include the area's key, by which a rule admits the whole area. */
export function actorOf({ id, area, name, email }: UserRow, own: readonly Role[]): User {
  return {
    ...{ id, area, name, email },
    kind: area === ADMIN_AREA ? "author" : "member",
    roles: [...(area === ADMIN_AREA ? [] : [area]), ...own.map((role) => role.id)],
    grants: own.flatMap(({ grants }) => grants),
  };
}

/** An author as they are now, for what they left to happen later. One who can't sign in has no rights. */
export async function findAuthor(
  db: Database,
  id: string | null,
): Promise<(User & Pick<UserRow, "isDisabled">) | undefined> {
  const [user] = id ? await db.select().from(users).where(eq(users.id, id)) : [];
  return (
    user && { ...actorOf(user, user.isDisabled ? [] : await rolesOf(db, user)), isDisabled: user.isDisabled }
  );
}

export async function findClaimed(
  db: Database,
  area: Area,
  { id, stamp }: Claim,
): Promise<UserRow | undefined> {
  const [user] = await db
    .select()
    .from(users)
    .where(
      and(
        eq(users.id, id),
        eq(users.area, area.key),
        eq(users.securityStamp, stamp),
        eq(users.isDisabled, false),
      ),
    );
  return user;
}

/** A session is a signed cookie, so only this check on each request can end it early. */
export async function actorFor(db: Database, area: Area, claim: Claim): Promise<User | undefined> {
  const user = claim.isPending ? undefined : await findClaimed(db, area, claim);
  if (!user) return undefined;
  const own = await rolesOf(db, user);
  const hold = await holdOf(db, area, user, own);
  return { ...actorOf(user, own), ...(hold && { hold, roles: [], grants: [] }) };
}

async function holdOf(
  db: Database,
  area: Area,
  user: UserRow,
  own: readonly Role[],
): Promise<Hold | undefined> {
  if (await owesAcceptance(db, area, user.id)) return "accept-terms";
  if (user.mustChangePassword && area.passwords) return "change-password";
  return !user.totpSecret && own.some((role) => role.requiresTwoFactor) ? "set-up-two-factor" : undefined;
}

export async function findAnonymous(db: Database): Promise<Visitor> {
  const [role] = await sharedRead(
    { db, stage: LIVE },
    (from) =>
      queryRows<Pick<Role, "grants">>(from, sql`select grants from footlight.roles where id = ${ANONYMOUS}`),
    () => [EVERYTHING],
  );
  return { kind: "anonymous", roles: [ANONYMOUS], grants: role?.grants ?? [] };
}
