import { and, eq, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { type Database, inBatches, isAnyOf, newValuesOf } from "#db/database";
import { acceptances, identities, tokens, users } from "#db/schema/users";
import { idsOf } from "#lib/content/point-heads";
import type { Caller } from "#lib/operations/operation";
import { seal, unseal } from "#lib/operations/seal";

const moment = z.coerce.date();
const text = z.string().max(1000);

/** A member's account with all that belongs to it. Its two-factor secret is plain, since each server seals its own. */
export const accountParcel = z.object({
  id: z.uuid(),
  area: text,
  name: text,
  email: text,
  emailKey: text,
  loginName: text.nullable(),
  loginKey: text.nullable(),
  roles: z.array(text),
  profile: z.record(z.string(), z.unknown()),
  passwordHash: text.nullable(),
  mustChangePassword: z.boolean(),
  totpSecret: text.nullable(),
  totpStep: z.int32(),
  recoveryCodes: z.array(text),
  securityStamp: text,
  isDisabled: z.boolean(),
  verifiedAt: moment.nullable(),
  createdAt: moment,
  lastSignInAt: moment.nullable(),
  unlockedAt: moment.nullable(),
  tokens: z.array(
    z.object({
      hash: text,
      purpose: text,
      stamp: text.nullable(),
      emailKey: text.nullable(),
      expiresAt: moment.nullable(),
      completedAt: moment.nullable(),
      invalidatedAt: moment.nullable(),
    }),
  ),
  identities: z.array(z.object({ issuer: text, subject: text })),
  acceptances: z.array(z.object({ version: text, revision: z.uuid(), acceptedAt: moment })),
});

export type AccountParcel = z.output<typeof accountParcel>;

/** A visitor's write to an account. Without `before` it makes the account, and without `after` it deletes it. */
export const accountWrite = z.object({
  kind: z.literal("account"),
  before: accountParcel.nullable(),
  after: accountParcel.nullable(),
});

export type AccountWrite = z.output<typeof accountWrite>;

/** What was sealed with another secret stays a second factor that no code fits, so that it locks and never opens. */
const UNREADABLE = "unreadable";

export function sealed<Account extends Pick<AccountParcel, "totpSecret"> | null>(
  { secret }: Caller,
  account: Account,
): Account {
  if (!account?.totpSecret || account.totpSecret === UNREADABLE) return account;
  return { ...account, totpSecret: seal(secret, account.totpSecret) };
}

export function unsealed<Account extends Pick<AccountParcel, "totpSecret"> | null>(
  { secret }: Caller,
  account: Account,
): Account {
  return account?.totpSecret
    ? { ...account, totpSecret: unseal(secret, account.totpSecret) ?? UNREADABLE }
    : account;
}

/** The authors' accounts, and what is left of deleted ones, never leave the author. */
export const isMember = sql`${users.area} not in ('admin', '-deleted')`;

export async function readAccounts(
  caller: Caller,
  ids: readonly string[],
): Promise<Map<string, AccountParcel>> {
  const { db } = caller;
  const found = await db
    .select()
    .from(users)
    .where(and(isAnyOf(users.id, ids), isMember))
    .orderBy(users.id);
  const accounts = new Map(
    found.map((user): [string, AccountParcel] => [
      user.id,
      { ...unsealed(caller, user), tokens: [], identities: [], acceptances: [] },
    ]),
  );
  if (accounts.size === 0) return accounts;
  for (const { user, ...token } of await db
    .select()
    .from(tokens)
    .where(isAnyOf(tokens.user, ids))
    .orderBy(sql`hash collate "C"`)) {
    accounts.get(user ?? "")?.tokens.push(token);
  }
  for (const { user, issuer, subject } of await db
    .select()
    .from(identities)
    .where(isAnyOf(identities.user, ids))
    .orderBy(sql`issuer collate "C", subject collate "C"`)) {
    accounts.get(user)?.identities.push({ issuer, subject });
  }
  for (const { user, ...acceptance } of await db
    .select()
    .from(acceptances)
    .where(isAnyOf(acceptances.user, ids))
    .orderBy(sql`version collate "C"`)) {
    accounts.get(user)?.acceptances.push(acceptance);
  }
  return accounts;
}

export async function readAccount(caller: Caller, id: string): Promise<AccountParcel | null> {
  return (await readAccounts(caller, [id])).get(id) ?? null;
}

/** Whether another account of its area has its email address, or its login name. */
export async function isTaken(
  { db }: Caller,
  account: AccountParcel,
  name: "emailKey" | "loginKey",
): Promise<boolean> {
  const isOther = and(eq(users.area, account.area), ne(users.id, account.id));
  return account[name] !== null && (await db.$count(users, and(isOther, eq(users[name], account[name])))) > 0;
}

export async function lockAccount(db: Database, id: string): Promise<void> {
  await db.select({ id: users.id }).from(users).where(eq(users.id, id)).for("no key update");
}

const takeNewValues = newValuesOf(users);

/** Stores up to a batch of accounts, which are sealed. A token or an identity that another account has stays with that. */
export async function storeAccounts(db: Database, accounts: readonly AccountParcel[]): Promise<void> {
  if (accounts.length === 0) return;
  await db
    .insert(users)
    .values([...accounts])
    .onConflictDoUpdate({ target: users.id, set: takeNewValues });
  for (const table of [tokens, identities, acceptances])
    await db.delete(table).where(isAnyOf(table.user, idsOf(accounts)));
  const rowsOf = <Row>(pick: (account: AccountParcel) => Row[]) =>
    inBatches(
      accounts.flatMap((account) =>
        pick(account).map((row) => ({ ...row, user: account.id, area: account.area })),
      ),
    );
  for (const batch of rowsOf((one) => one.tokens))
    await db.insert(tokens).values(batch).onConflictDoNothing();
  for (const batch of rowsOf((one) => one.identities))
    await db.insert(identities).values(batch).onConflictDoNothing();
  for (const batch of rowsOf((one) => one.acceptances))
    await db.insert(acceptances).values(batch).onConflictDoNothing();
}
