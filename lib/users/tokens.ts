import { and, eq, isNull } from "drizzle-orm";
import { z } from "zod";
import { tokens, users } from "#db/schema/users";
import { hashOf } from "#lib/content/hash";
import { areaNamed } from "#lib/model/area";
import type { Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { changingAccount } from "#lib/replication/accounts/track";
import { type Found, randomText, type UserRow } from "./store";

/** Each is also the name of the page that its link leads to. */
export type Purpose = "verify" | "recover" | "invitation" | "rescue";

const FAILURES = {
  "not-found": "This link is not valid. Check that you have the whole address from the mail.",
  "already-complete": "This link has been used already.",
  expired: "This link has expired.",
  "email-mismatch": "This link was sent to an address that the account no longer has.",
  invalidated: "This link no longer works, because the account has been used or changed since it was sent.",
} as const;

export type TokenFailure = keyof typeof FAILURES;

export const tokenInput = z.object({ area: z.string(), token: z.string() });
type Given = z.output<typeof tokenInput>;

/** No email address has a space, so no key of one starts like this. */
export const NEW_EMAIL_PREFIX = "to ";

/**
 * The address that a token would give its account. It is kept in the place of the token's address, so it is replicated
 * as any token is, and a server of an earlier version refuses the link instead of misreading it.
 */
export function newEmailIn({ emailKey }: { readonly emailKey: string | null }): string | undefined {
  return emailKey?.startsWith(NEW_EMAIL_PREFIX) ? emailKey.slice(NEW_EMAIL_PREFIX.length) : undefined;
}

/** Whose a token is and, if it changes their address, the new one. */
export interface TokenHolder extends Found {
  readonly newEmail: string | undefined;
}

function refuseToken(code: TokenFailure): never {
  throw new Refusal(code, FAILURES[code]);
}

export async function issueToken(
  context: Context,
  user: UserRow,
  purpose: Purpose,
  expirySeconds: number,
  newEmail?: string,
): Promise<{ token: string; expiresAt: Date | null }> {
  const token = randomText();
  const expiresAt = expirySeconds > 0 ? new Date(context.now.getTime() + expirySeconds * 1000) : null;
  const row = {
    hash: hashOf(token),
    purpose,
    user: user.id,
    stamp: user.securityStamp,
    emailKey: newEmail ? NEW_EMAIL_PREFIX + newEmail : user.emailKey,
    expiresAt,
  };
  await changingAccount(context, user, ({ db }) => db.insert(tokens).values(row));
  return { token, expiresAt };
}

/** Whose token it is, unless it is refused. It changes nothing. */
export async function checkToken(
  { db, model, now }: Context,
  purpose: Purpose,
  given: Given,
): Promise<TokenHolder> {
  const area = areaNamed(model, given.area);
  const [found] = await db
    .select({ token: tokens, user: users })
    .from(tokens)
    .innerJoin(users, eq(users.id, tokens.user))
    .where(and(eq(tokens.hash, hashOf(given.token)), eq(tokens.purpose, purpose), eq(users.area, area.key)));
  if (!found) refuseToken("not-found");

  const { token, user } = found;
  const newEmail = newEmailIn(token);
  if (token.completedAt) refuseToken("already-complete");
  if (token.expiresAt && token.expiresAt <= now) refuseToken("expired");
  if (!newEmail && token.emailKey !== user.emailKey) refuseToken("email-mismatch");
  if (token.stamp !== user.securityStamp || token.invalidatedAt || user.isDisabled)
    refuseToken("invalidated");
  if (purpose === "verify" && !newEmail && user.verifiedAt) refuseToken("already-complete");
  return { user, area, newEmail };
}

/** Uses a token up, if the transaction commits. It is checked under its user's lock, so a race has one winner. */
export async function spendToken(context: Context, purpose: Purpose, given: Given): Promise<TokenHolder> {
  const { db, now } = context;
  const { user } = await checkToken(context, purpose, given);
  await db.select({ id: users.id }).from(users).where(eq(users.id, user.id)).for("no key update");
  const found = await checkToken(context, purpose, given);
  await changingAccount(context, user, (inner) =>
    inner.db
      .update(tokens)
      .set({ completedAt: now })
      .where(eq(tokens.hash, hashOf(given.token))),
  );
  return found;
}

export async function invalidateTokens(context: Context, user: UserRow, purpose: Purpose): Promise<void> {
  const isOpen = and(
    eq(tokens.user, user.id),
    eq(tokens.purpose, purpose),
    isNull(tokens.completedAt),
    isNull(tokens.invalidatedAt),
  );
  await changingAccount(context, user, ({ db, now }) =>
    db.update(tokens).set({ invalidatedAt: now }).where(isOpen),
  );
}
