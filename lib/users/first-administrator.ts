import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { type Database, lock } from "#db/database";
import { tokens, users } from "#db/schema/users";
import { ADMIN_AREA, ADMINISTRATOR } from "#lib/access/grants";
import { hashOf } from "#lib/content/hash";
import { areaNamed } from "#lib/model/area";
import { type Caller, type Context, defineQuery, parseInput } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { auditOwn } from "./audit-user";
import { acceptPassword } from "./check-password";
import type { Claim } from "./identify";
import { emailAddress, personName, typedPassword } from "./names";
import { admit } from "./sign-in";
import { insertUser, randomText, type UserRow } from "./store";

const PURPOSE = "set-up";
const LINK_LIFE_MS = 24 * 60 * 60 * 1000;

const newAccount = z.object({ name: personName, email: emailAddress, password: typedPassword.default("") });

/**
 * At start-up, while there is no administrator: makes the one that the settings name, or else returns the token
 * of a one-time link that does.
 */
export function prepareFirstAdministrator(
  caller: Caller,
  fromSettings: { email: string; password: string } | undefined,
): Promise<string | undefined> {
  return inTransaction({ ...caller, now: new Date() }, async (context) => {
    const { db, now } = context;
    await lock(db, PURPOSE);
    if (await hasAdministrator(db)) return undefined;
    if (fromSettings) return void (await addFromSettings(context, fromSettings));
    const token = randomText();
    await db
      .insert(tokens)
      .values({ hash: hashOf(token), purpose: PURPOSE, expiresAt: new Date(now.getTime() + LINK_LIFE_MS) });
    return token;
  });
}

/** Looks at a set-up link without using it up. */
export const checkSetupLink = defineQuery({
  input: z.object({ token: z.string() }),
  permission: "public",
  async run({ token }, { db, now }): Promise<"valid" | "invalid" | "done"> {
    if (await hasAdministrator(db)) return "done";
    const matching = and(
      eq(tokens.hash, hashOf(token)),
      eq(tokens.purpose, PURPOSE),
      gt(tokens.expiresAt, now),
    );
    return (await db.$count(tokens, matching)) > 0 ? "valid" : "invalid";
  },
});

/** Makes the first administrator, and signs them in. It is public because the link's token is the permission. */
export const completeSetup = defineQuery({
  input: newAccount.extend({ token: z.string() }),
  permission: "public",
  async run({ token, ...account }, outer): Promise<Claim> {
    const user = await inTransaction(outer, async (context) => {
      await lock(context.db, PURPOSE);
      if ((await checkSetupLink(context, { token })) !== "valid") {
        throw new Refusal("invalid", "This set-up link has expired or has been used.");
      }
      return addAdministrator(context, account);
    });
    return admit(outer, areaNamed(outer.model, ADMIN_AREA), user);
  },
});

export async function hasAdministrator(db: Database): Promise<boolean> {
  return (await db.$count(users, eq(users.area, ADMIN_AREA))) > 0;
}

async function addFromSettings(context: Context, fromSettings: object): Promise<void> {
  try {
    await addAdministrator(context, parseInput(newAccount, { ...fromSettings, name: "Administrator" }));
  } catch (error) {
    if (!isRefusal(error) || error.problems.length === 0) throw error;
    const lines = error.problems.map(
      ({ path, message }) => `FOOTLIGHT_ADMIN_${path.join().toUpperCase()}: ${message}`,
    );
    throw new Refusal("bad-setup", lines.join(" "));
  }
}

async function addAdministrator(
  context: Context,
  { name, email, password }: z.output<typeof newAccount>,
): Promise<UserRow> {
  const area = areaNamed(context.model, ADMIN_AREA);
  const passwordHash = area.passwords ? await acceptPassword(context, area, password, { email }) : null;
  const user = await insertUser(context, area, {
    name,
    email,
    passwordHash,
    roles: [ADMINISTRATOR],
    verifiedAt: context.now,
  });
  await context.db.delete(tokens).where(eq(tokens.purpose, PURPOSE));
  await auditOwn(context, "account-created", user, "The first administrator.");
  return user;
}
