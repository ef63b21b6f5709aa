import { eq } from "drizzle-orm";
import { clashes } from "#db/schema/replication";
import { users } from "#db/schema/users";

import { ADMIN_AREA } from "#lib/access/grants";
import { forgetInAudit } from "#lib/audit/record";
import type { Context } from "#lib/operations/operation";
import { changingAccount } from "#lib/replication/accounts/track";
import { auditUser } from "./audit-user";
import { randomText, type UserRow } from "./store";

/** No area can have this key. */
const DELETED = "-deleted";

/** Of an author, the name stays, for the history of what they wrote. Of a member, nothing does. */
export async function erase(context: Context, user: UserRow): Promise<void> {
  await auditUser(context, "account-deleted", user);
  await removeAccount(context, user);
}

export async function removeAccount(context: Context, user: UserRow): Promise<void> {
  const { db } = context;
  const { id, name, createdAt } = user;
  await changingAccount(context, user, (inner) => inner.db.delete(users).where(eq(users.id, id)));
  if (user.area === ADMIN_AREA) {
    await db.insert(users).values({
      id,
      name,
      createdAt,
      area: DELETED,
      email: "",
      emailKey: id,
      securityStamp: randomText(),
      isDisabled: true,
    });
  } else {
    await forgetInAudit(context, id);
    await db.delete(clashes).where(eq(clashes.subject, id));
  }
}
