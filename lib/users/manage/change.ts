import { z } from "zod";
import { idsOf } from "#lib/content/point-heads";
import { authorId } from "#lib/operations/actor";
import { type Context, defineOperation, type Operation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { type Account, toAccount } from "../account";
import { accountCounter } from "../attempt";
import { auditUser } from "../audit-user";
import { erase } from "../erase";
import { formBase, mergeChanges } from "../merge-changes";
import { emailAddress } from "../names";
import { changeDetails, details, endSignIns, replaceEmail } from "../own-account";
import { requestEmail } from "../pending-email";
import { type Found, randomText, updateUser, type UserRow } from "../store";
import { WITHOUT_TWO_FACTOR } from "../two-factor";
import { roleIds } from "./add";
import { manage, rolesToGive, type UserInput, userInput } from "./reach";

/** Changes what is given, and leaves the rest. With a base, it also leaves what was given as it was shown. */
export const editUser = defineOperation({
  input: userInput.extend({
    ...details.shape,
    email: emailAddress.optional(),
    roles: roleIds.optional(),
    base: formBase.optional(),
  }),
  permission: "manage-users",
  run: ({ base, ...input }, context): Promise<Account> =>
    manage(context, input, async ({ area, user: earlier }) => {
      const { email, roles, ...given } = mergeChanges(area, toAccount(area, earlier), input, base);
      let user = await changeDetails(context, { area, user: earlier }, given);
      // The address comes last, since a new stamp would end the link that it sends.
      if (roles) user = await giveRoles(context, { area, user }, roles);
      if (email && email !== user.email) {
        // Nobody may be left to correct a mistake in one's own address.
        const change = isOwn(context, user) ? requestEmail : replaceEmail;
        user = await change(context, { area, user }, email);
      }
      return toAccount(area, user);
    }),
});

const isOwn = ({ actor }: Context, user: UserRow): boolean => authorId(actor) === user.id;

function refuseLockOut(action: string): never {
  throw new Refusal(
    "forbidden",
    `You can’t ${action}, since you could not sign in again. Someone else must do it.`,
  );
}

async function giveRoles(context: Context, { user, area }: Found, ids: readonly string[]): Promise<UserRow> {
  const given = await rolesToGive(context, area, ids);
  const roles = idsOf(given).sort();
  if (roles.join() === user.roles.toSorted().join()) return user;
  await auditUser(
    context,
    "roles-given",
    user,
    `Now: ${given.map(({ name }) => name).join(", ") || "none"}.`,
  );
  return updateUser(context, user, { roles });
}

export const setDisabled = defineOperation({
  input: userInput.extend({ isDisabled: z.boolean() }),
  permission: "manage-users",
  run: ({ isDisabled, ...input }, context) =>
    manage(context, input, async ({ user }) => {
      if (isDisabled && isOwn(context, user)) refuseLockOut("disable your own account");
      await updateUser(context, user, { isDisabled });
      await auditUser(context, isDisabled ? "disabled" : "enabled", user);
    }),
});

export const setVerified = defineOperation({
  input: userInput.extend({ isVerified: z.boolean() }),
  permission: "manage-users",
  run: ({ isVerified, ...input }, context) =>
    manage(context, input, async ({ user, area }) => {
      if (!isVerified && area.verification.isRequired && isOwn(context, user))
        refuseLockOut("mark your own address as not verified");
      await updateUser(context, user, {
        verifiedAt: isVerified ? (user.verifiedAt ?? context.now) : null,
        securityStamp: !isVerified && area.verification.isRequired ? randomText() : undefined,
      });
      await auditUser(context, isVerified ? "verified" : "unverified", user);
    }),
});

/** An operation that needs no more than the account. */
function defineCommand(
  run: (context: Context, found: Found) => Promise<unknown>,
): Operation<UserInput, void> {
  return defineOperation({
    input: userInput,
    permission: "manage-users",
    run: async (input, context) => void (await manage(context, input, (found) => run(context, found))),
  });
}

export const unlockUser = defineCommand(async (context, { user, area }) => {
  context.transaction?.afterCommit.push(() => accountCounter(context, area, user).clear());
  await updateUser(context, user, { unlockedAt: context.now });
  await auditUser(context, "unlocked", user);
});

export const forcePasswordChange = defineCommand(async (context, { user, area }) => {
  if (!area.passwords || !user.passwordHash) throw new Refusal("invalid", `${user.name} has no password.`);
  await updateUser(context, user, { mustChangePassword: true });
  await auditUser(context, "password-change-forced", user);
});

export const resetTwoFactor = defineCommand(async (context, { user }) => {
  await updateUser(context, user, WITHOUT_TWO_FACTOR);
  await auditUser(context, "two-factor-off", user);
});

export const signOutUser = defineCommand(endSignIns);

export const deleteUser = defineCommand((context, { user }) => erase(context, user));
