import { and, eq } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "#db/database";
import { users } from "#db/schema/users";
import { cleanText } from "#lib/content/clean-data";
import { anonymous, type Actor } from "#lib/operations/actor";
import { defineQuery } from "#lib/operations/operation";
import { ADMIN_AREA, emailKeyOf } from "./credentials";
import { isPassword } from "./passwords";

/** What a session's cookie says about its user. */
export interface Claim {
  readonly id: string;
  readonly stamp: string;
}

/** Gives null for a wrong email and a wrong password alike. */
export const checkCredentials = defineQuery({
  input: z.object({ email: z.string().max(1000).transform(cleanText), password: z.string().max(4096) }),
  permission: "public",
  async run({ email, password }, { db, now }): Promise<Claim | null> {
    const [user] = await db
      .select()
      .from(users)
      .where(and(eq(users.area, ADMIN_AREA), eq(users.emailKey, emailKeyOf(email))));
    if (!(await isPassword(user?.passwordHash, password)) || !user) return null;
    await db.update(users).set({ lastSignInAt: now }).where(eq(users.id, user.id));
    return { id: user.id, stamp: user.securityStamp };
  },
});

/** A session is a signed cookie, so only this check on each request can end it early. */
export async function actorFor(db: Database, claim: Claim | undefined): Promise<Actor> {
  if (!claim) return anonymous;
  const [user] = await db
    .select({ id: users.id, name: users.name, email: users.email })
    .from(users)
    .where(and(eq(users.id, claim.id), eq(users.area, ADMIN_AREA), eq(users.securityStamp, claim.stamp)));
  return user ? { kind: "author", ...user } : anonymous;
}
