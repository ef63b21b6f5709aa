import { z } from "zod";
import { ADMIN_AREA } from "#lib/access/grants";
import { authorId } from "#lib/operations/actor";
import { type Context, defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { type Account, toAccount } from "./account";
import { countStart } from "./ask-for-link";
import { auditUser } from "./audit-user";
import { confirmation, withConfirmation } from "./confirm";
import { erase } from "./erase";
import { sendLink, sendNotice } from "./letters";
import { formBase, mergeChanges } from "./merge-changes";
import { emailAddress, loginName, personName, typedPassword } from "./names";
import { cancelPendingEmail, findPendingEmail, requestEmail } from "./pending-email";
import { acceptProfile, profileInput } from "./profile";
import { replacePassword } from "./recovery";
import { type Found, getUser, lockOwn, randomText, updateUser, type UserRow } from "./store";

export const details = z.object({
  name: personName.optional(),
  loginName: loginName.optional(),
  /** The fields that change. */
  profile: profileInput.optional(),
});

export const readOwnAccount = defineQuery({
  input: z.object({}),
  permission: ["accept-terms", "change-password", "set-up-two-factor"],
  async run(_input, context): Promise<Account> {
    const { user, area } = await getUser(context, authorId(context.actor));
    return { ...toAccount(area, user), pendingEmail: await findPendingEmail(context, user) };
  },
});

export const updateProfile = defineOperation({
  input: details.extend({ base: formBase.optional() }),
  permission: "account",
  async run({ base, ...given }, context) {
    const { user, area } = await lockOwn(context);
    await changeDetails(context, { user, area }, mergeChanges(area, toAccount(area, user), given, base));
  },
});

export const changePassword = defineQuery({
  input: confirmation.extend({ password: typedPassword }),
  permission: "change-password",
  run: ({ currentPassword, password }, outer) =>
    withConfirmation(
      outer,
      currentPassword,
      async (context, own) => void (await replacePassword(context, own, password)),
    ),
});

/** The account keeps its address until the new one is verified. */
export const changeEmail = defineQuery({
  input: confirmation.extend({ email: emailAddress }),
  permission: "account",
  async run({ currentPassword, email }, outer) {
    await countStart(outer, (await getUser(outer, authorId(outer.actor))).area, "verification");
    await withConfirmation(outer, currentPassword, (context, own) => requestEmail(context, own, email));
  },
});

export const cancelEmailChange = defineOperation({
  input: z.object({}),
  permission: "account",
  run: async (_input, context) => cancelPendingEmail(context, (await lockOwn(context)).user),
});

/** Ends every other sign-in, and every open token. */
export const signOutEverywhere = defineOperation({
  input: z.object({}),
  permission: "account",
  run: async (_input, context) => endSignIns(context, await lockOwn(context)),
});

export const deleteOwnAccount = defineQuery({
  input: confirmation,
  permission: "accept-terms",
  run: ({ currentPassword }, outer) =>
    withConfirmation(outer, currentPassword, (context, { user }) => {
      if (user.area === ADMIN_AREA)
        throw new Refusal("forbidden", "Ask an administrator to delete your account.");
      return erase(context, user);
    }),
});

export async function changeDetails(
  context: Context,
  { user, area }: Found,
  given: z.output<typeof details>,
): Promise<UserRow> {
  const profile = given.profile && (await acceptProfile(context, area, user.profile, given.profile));
  const changed = await updateUser(context, user, { name: given.name, loginName: given.loginName, profile });
  const [before, after] = [user, changed].map((row) => JSON.stringify(toAccount(area, row)));
  if (before !== after) await auditUser(context, "account-changed", changed);
  return changed;
}

/** Changes it at once. The new address gets a link, and the old one a notice. An invitation just goes to the new one. */
export async function replaceEmail(context: Context, { user, area }: Found, email: string): Promise<UserRow> {
  const changed = await updateUser(context, user, { email });
  if (changed.emailKey === user.emailKey) return changed;
  const isOnlyInvited = !user.passwordHash && !user.lastSignInAt;
  await sendLink(context, area, changed, isOnlyInvited ? "invitation" : "verification");
  if (!isOnlyInvited) await sendNotice(context, area, user, "emailChanged");
  await auditUser(context, "email-changed", changed, `It was ${user.email}.`);
  return changed;
}

export async function endSignIns(context: Context, { user }: Found): Promise<void> {
  await updateUser(context, user, { securityStamp: randomText() });
  await auditUser(context, "signed-out-everywhere", user);
}
