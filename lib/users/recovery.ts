import { eq } from "drizzle-orm";
import { z } from "zod";
import { identities } from "#db/schema/users";
import { areaNamed } from "#lib/model/area";
import { type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { changingAccount } from "#lib/replication/accounts/track";
import { askForLink } from "./ask-for-link";
import { accountCounter } from "./attempt";
import { auditOwn, auditUser } from "./audit-user";
import { acceptPassword } from "./check-password";
import { sendLink, sendNotice } from "./letters";
import { typedLogin, typedPassword } from "./names";
import { refuseWithoutPasswords } from "./sign-in";
import { type Changes, type Found, updateUser, type UserRow } from "./store";
import { tokenInput, spendToken } from "./tokens";
import { mailedNext } from "./urls";

export const startRecovery = defineQuery({
  input: z.object({ area: z.string(), login: typedLogin, next: mailedNext }),
  permission: "public",
  run({ area: key, login, next }, context) {
    const area = areaNamed(context.model, key);
    refuseWithoutPasswords(area);
    return askForLink(context, area, "recovery", login, async (inner, user) => {
      await sendLink(inner, area, user, "recovery", { next });
      await auditUser(inner, "recovery-started", user);
    });
  },
});

/** It signs nobody in, so it is no way around a second factor. */
export const completeRecovery = defineOperation({
  input: tokenInput.extend({ password: typedPassword }),
  permission: "public",
  async run({ password, ...given }, context) {
    const { user, area } = await spendToken(context, "recover", given);
    // Someone else may have made the account with this address, and must keep no way in.
    if (!user.verifiedAt)
      await changingAccount(context, user, ({ db }) =>
        db.delete(identities).where(eq(identities.user, user.id)),
      );
    await replacePassword(context, { user, area }, password, { verifiedAt: user.verifiedAt ?? context.now });
    context.transaction?.afterCommit.push(() => accountCounter(context, area, user).clear());
  },
});

/** The one way in which a password changes, so that its owner is always told. */
export async function replacePassword(
  context: Context,
  { user, area }: Found,
  password: string,
  more: Changes = {},
): Promise<UserRow> {
  refuseWithoutPasswords(area);
  const passwordHash = await acceptPassword(context, area, password, user);
  const changed = await updateUser(context, user, { ...more, passwordHash, mustChangePassword: false });
  await sendNotice(context, area, user, "passwordChanged");
  await auditOwn(context, "password-changed", user);
  return changed;
}
