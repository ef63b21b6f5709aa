import { and, eq, lt, or, sql } from "drizzle-orm";
import { audit } from "#db/schema/audit";
import { mails } from "#db/schema/mail";
import { rateLimits, tokens, users } from "#db/schema/users";
import type { Caller } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { isInstance } from "#lib/publishing/stages";
import { noteAccounts } from "#lib/replication/accounts/track";
import { removeOldAnswers } from "./pages/answer-once";

const DAY_MS = 24 * 60 * 60 * 1000;
/** For this long, a link that no longer works can still say why. */
const KEPT_DAYS = 30;

/** Clears old tokens, counters and mail, and the audit log past its time. */
export async function tidyAccounts(caller: Caller): Promise<void> {
  const { db, model, now = new Date() } = caller;
  const daysAgo = (days: number): Date => new Date(now.getTime() - days * DAY_MS);
  // An instance has the author's tokens, and loses them when the author does.
  if (!isInstance(caller)) await inTransaction(caller, (inner) => tidyTokens(inner, now, daysAgo(KEPT_DAYS)));
  await db.delete(rateLimits).where(lt(rateLimits.expire, now.getTime()));
  await removeOldAnswers(db);
  await db.delete(mails).where(lt(mails.createdAt, daysAgo(KEPT_DAYS)));
  if (model.auditDays > 0) await db.delete(audit).where(lt(audit.at, daysAgo(model.auditDays)));
}

async function tidyTokens(caller: Caller, now: Date, old: Date): Promise<void> {
  const { db } = caller;
  // A token without an expiry ends only by its stamp.
  const isOutdated = sql`not exists (select from ${users} where ${eq(users.id, tokens.user)} and ${eq(users.securityStamp, tokens.stamp)})`;
  const ended = await db
    .update(tokens)
    .set({ invalidatedAt: now })
    .where(and(sql`${tokens.expiresAt} is null and ${tokens.invalidatedAt} is null`, isOutdated))
    .returning({ user: tokens.user });
  const cleared = await db
    .delete(tokens)
    .where(or(lt(tokens.expiresAt, old), lt(tokens.completedAt, old), lt(tokens.invalidatedAt, old)))
    .returning({ user: tokens.user });
  await noteAccounts(
    caller,
    [...ended, ...cleared].flatMap(({ user }) => user ?? []),
  );
}
