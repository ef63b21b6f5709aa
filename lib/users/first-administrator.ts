import { randomBytes } from "node:crypto";
import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { lock, type Database } from "#db/database";
import { tokens, users } from "#db/schema/users";
import { hashOf } from "#lib/content/hash";
import { newId } from "#lib/content/ids";
import { defineOperation, defineQuery, type Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { ADMIN_AREA, emailKeyOf, newAccount, type NewAccount } from "./credentials";
import { hashPassword } from "./passwords";

const PURPOSE = "set-up";
const LINK_LIFE_MS = 24 * 60 * 60 * 1000;

const randomText = (): string => randomBytes(32).toString("base64url");

/**
 * At start-up, while there is no administrator: makes the one that the settings name, or else returns the token
 * of a one-time link that does.
 */
export function prepareFirstAdministrator(
  caller: Caller,
  fromSettings: Omit<NewAccount, "name"> | undefined,
): Promise<string | undefined> {
  return caller.db.transaction(async (db) => {
    await lock(db, PURPOSE);
    if (await hasAdministrator(db)) return undefined;
    if (fromSettings) return void (await addAdministrator(db, checkSettings(fromSettings)));
    const token = randomText();
    await db
      .insert(tokens)
      .values({ hash: hashOf(token), purpose: PURPOSE, expiresAt: new Date(Date.now() + LINK_LIFE_MS) });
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

/** Makes the first administrator. It is public because the link's token is the permission. */
export const completeSetup = defineOperation({
  input: newAccount.extend({ token: z.string() }),
  permission: "public",
  async run({ token, ...account }, context) {
    await lock(context.db, PURPOSE);
    if ((await checkSetupLink(context, { token })) !== "valid") {
      throw new Refusal("invalid", "This set-up link has expired or has been used.");
    }
    await addAdministrator(context.db, account);
  },
});

export async function hasAdministrator(db: Database): Promise<boolean> {
  return (await db.$count(users, eq(users.area, ADMIN_AREA))) > 0;
}

function checkSettings(fromSettings: Omit<NewAccount, "name">): NewAccount {
  const { data, error } = newAccount.safeParse({ ...fromSettings, name: "Administrator" });
  if (data) return data;
  const lines = error.issues.map(
    ({ path, message }) => `FOOTLIGHT_ADMIN_${path.join().toUpperCase()}: ${message}`,
  );
  throw new Refusal("bad-setup", lines.join(" "));
}

async function addAdministrator(db: Database, { name, email, password }: NewAccount): Promise<void> {
  await db.insert(users).values({
    id: newId(),
    area: ADMIN_AREA,
    name,
    email,
    emailKey: emailKeyOf(email),
    passwordHash: await hashPassword(password),
    securityStamp: randomText(),
    createdAt: new Date(),
  });
  await db.delete(tokens).where(eq(tokens.purpose, PURPOSE));
}
