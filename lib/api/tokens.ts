import { randomBytes } from "node:crypto";
import { and, desc, eq, getTableColumns, isNull, sql } from "drizzle-orm";
import { z } from "zod";
import type { Database } from "#db/database";
import { apiTokens } from "#db/schema/api";
import { ADMIN_AREA, ADMINISTRATOR, roleId } from "#lib/access/grants";
import { findRoles, lockRoles } from "#lib/access/roles";
import { audit } from "#lib/audit/record";
import { hashOf } from "#lib/content/hash";
import { newId } from "#lib/content/ids";
import { idsOf } from "#lib/content/point-heads";
import type { Author, User } from "#lib/operations/actor";
import { type Caller, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { describeInstant } from "#lib/plans/describe-instant";
import { isInstance, refuseOnInstance } from "#lib/publishing/stages";
import { findAuthor, rolesOf } from "#lib/users/identify";
import { personName } from "#lib/users/names";

export type ApiToken = Omit<typeof apiTokens.$inferSelect, "hash">;

const DAY_MS = 24 * 60 * 60 * 1000;
/** So that a read does not have to write each time. */
const NOTED_USE_MS = 60_000;
const LIFE = "Enter a whole number of days, from 1 to 3650.";

/** The token is in the result and nowhere else: only its hash is stored. */
export const createToken = defineOperation({
  input: z.object({
    name: personName,
    role: z.string().default(ADMINISTRATOR),
    days: z.int(LIFE).min(1, LIFE).max(3650, LIFE).default(90),
  }),
  permission: "administer",
  async run({ name, role: wanted, days }, context): Promise<string> {
    const { db, now } = context;
    refuseOnInstance(context, "make a token");
    await lockRoles(context);
    const offered = await findRoles(db, ADMIN_AREA);
    const role =
      offered.find(({ id }) => [wanted, roleId(ADMIN_AREA, wanted)].includes(id)) ??
      offered.find((one) => one.name.toLowerCase() === wanted.toLowerCase()) ??
      refuseInput(
        "role",
        `The admin has no role "${wanted}". It has ${offered.map((one) => one.name).join(", ")}.`,
      );
    const token = `flt_${randomBytes(32).toString("base64url")}`;
    const expiresAt = new Date(now.getTime() + days * DAY_MS);
    await db
      .insert(apiTokens)
      .values({ id: newId(), name, role: role.id, hash: hashOf(token), createdAt: now, expiresAt });
    await audit(
      context,
      "token-created",
      { title: name },
      `${role.name}, until ${describeInstant(expiresAt, "UTC")}`,
    );
    return token;
  },
});

export const revokeToken = defineOperation({
  input: z.object({ id: z.uuid() }),
  permission: "administer",
  async run({ id }, context) {
    const [token] = await context.db
      .update(apiTokens)
      .set({ revokedAt: context.now })
      .where(and(eq(apiTokens.id, id), isNull(apiTokens.revokedAt)))
      .returning();
    if (token) await audit(context, "token-revoked", { title: token.name });
  },
});

/** Those that still work come first. */
export const listTokens = defineQuery({
  input: z.object({}),
  permission: "administer",
  run(_input, { db }): Promise<ApiToken[]> {
    const { hash, ...shown } = getTableColumns(apiTokens);
    return db
      .select(shown)
      .from(apiTokens)
      .orderBy(sql`revoked_at is not null or expires_at < now()`, desc(apiTokens.id));
  },
});

/** A token acts as an author who has its role, as that role is now. */
async function actorOfToken(db: Database, { id, name, role }: ApiToken): Promise<Author> {
  const own = await rolesOf(db, { roles: [role] });
  return {
    kind: "author",
    area: ADMIN_AREA,
    id,
    name: `${name} (token)`,
    email: "",
    roles: idsOf(own),
    grants: own.flatMap(({ grants }) => grants),
  };
}

/** Who an Authorization header stands for. Undefined without one, and on an instance, which has no tokens. */
export async function findBearer(caller: Caller, header: string | undefined): Promise<Author | undefined> {
  const { db, now = new Date() } = caller;
  // A proxy in front of a staging site may ask for Basic credentials of its own.
  const [, given] = header?.match(/^bearer\b\s*(.*)$/i) ?? [];
  if (given === undefined || isInstance(caller)) return undefined;
  const [token] = await db
    .select()
    .from(apiTokens)
    .where(eq(apiTokens.hash, hashOf(given)));
  if (!token || token.revokedAt || token.expiresAt <= now) {
    throw new Refusal(
      "unauthenticated",
      `This token ${!token ? "is not known" : token.revokedAt ? "has been revoked" : "has expired"}.`,
    );
  }
  if (now.getTime() - (token.usedAt?.getTime() ?? 0) > NOTED_USE_MS)
    await db.update(apiTokens).set({ usedAt: now }).where(eq(apiTokens.id, token.id));
  return actorOfToken(db, token);
}

/** The author or the token that has left something to happen later. A token's expiry does not stop that, and its revocation does. */
export async function findAuthorOrToken(
  db: Database,
  id: string | null,
): Promise<(User & { isDisabled: boolean }) | undefined> {
  const [token] = id ? await db.select().from(apiTokens).where(eq(apiTokens.id, id)) : [];
  return token
    ? { ...(await actorOfToken(db, token)), isDisabled: token.revokedAt !== null }
    : findAuthor(db, id);
}
