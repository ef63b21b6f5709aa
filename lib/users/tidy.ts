import { and, eq, lt, or, sql } from "drizzle-orm";
import { audit } from "#db/schema/audit";
import { mails } from "#db/schema/mail";
import { rateLimits, tokens, users } from "#db/schema/users";
import type { Caller } from "#lib/operations/operation";

const DAY_MS = 24 * 60 * 60 * 1000;
/** For this long, a link that no longer works can still say why. */
const KEPT_DAYS = 30;

/** Clears old tokens, counters and mail, and the audit log past its time. */
export async function tidyAccounts({ db, model, now = new Date() }: Caller): Promise<void> {
  const daysAgo = (days: number): Date => new Date(now.getTime() - days * DAY_MS);
  const old = daysAgo(KEPT_DAYS);
  // A token without an expiry ends only by its stamp.
  const isOutdated = sql`not exists (select from ${users} where ${eq(users.id, tokens.user)} and ${eq(users.securityStamp, tokens.stamp)})`;
  await db
    .update(tokens)
    .set({ invalidatedAt: now })
    .where(and(sql`${tokens.expiresAt} is null and ${tokens.invalidatedAt} is null`, isOutdated));
  await db
    .delete(tokens)
    .where(or(lt(tokens.expiresAt, old), lt(tokens.completedAt, old), lt(tokens.invalidatedAt, old)));
  await db.delete(rateLimits).where(lt(rateLimits.expire, now.getTime()));
  await db.delete(mails).where(lt(mails.createdAt, old));
  if (model.auditDays > 0) await db.delete(audit).where(lt(audit.at, daysAgo(model.auditDays)));
}
