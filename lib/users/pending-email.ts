import { and, eq, gt, isNull, like, or, type SQL, sql } from "drizzle-orm";
import { tokens } from "#db/schema/users";
import type { Context } from "#lib/operations/operation";
import { changingAccount } from "#lib/replication/accounts/track";
import { auditUser } from "./audit-user";
import { sendLink } from "./letters";
import { emailKeyOf } from "./names";
import { type Found, refuseTakenEmail, updateUser, type UserRow } from "./store";
import { NEW_EMAIL_PREFIX, newEmailIn } from "./tokens";

const isOpenChange = (user: UserRow): SQL | undefined =>
  and(
    eq(tokens.user, user.id),
    like(tokens.emailKey, `${NEW_EMAIL_PREFIX}%`),
    isNull(tokens.completedAt),
    isNull(tokens.invalidatedAt),
  );

/** The address that the user has asked for and not verified yet. It is pending for as long as its link works. */
export async function findPendingEmail({ db, now }: Context, user: UserRow): Promise<string | null> {
  const isValid = and(
    eq(tokens.stamp, user.securityStamp),
    or(isNull(tokens.expiresAt), gt(tokens.expiresAt, now)),
  );
  const [token] = await db
    .select()
    .from(tokens)
    .where(and(isOpenChange(user), isValid))
    // Two servers that were cut off may each have taken one.
    .orderBy(sql`${tokens.expiresAt} desc, ${tokens.hash}`)
    .limit(1);
  return (token && newEmailIn(token)) ?? null;
}

/** Mails a link to the new address, in place of any earlier one. The account keeps its address until that is used. */
export async function requestEmail(context: Context, { user, area }: Found, email: string): Promise<UserRow> {
  await cancelPendingEmail(context, user);
  if (emailKeyOf(email) === user.emailKey) return updateUser(context, user, { email });
  await refuseTakenEmail(context, area, email, user.id);
  await sendLink(context, area, user, "verification", { newEmail: email });
  await auditUser(context, "account-changed", user, `A change of address to ${email} awaits verification.`);
  return user;
}

export async function cancelPendingEmail(context: Context, user: UserRow): Promise<void> {
  await changingAccount(context, user, ({ db, now }) =>
    db.update(tokens).set({ invalidatedAt: now }).where(isOpenChange(user)),
  );
}
