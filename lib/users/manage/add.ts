import { z } from "zod";
import { lockRoles } from "#lib/access/roles";
import { idsOf } from "#lib/content/point-heads";
import { type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { type Account, toAccount } from "../account";
import { auditUser } from "../audit-user";
import { acceptPassword } from "../check-password";
import { sendLink } from "../letters";
import { emailAddress, loginName, personName, typedPassword } from "../names";
import { acceptProfile, profileInput } from "../profile";
import { type Found, insertUser } from "../store";
import { manage, managedArea, rolesToGive, userInput } from "./reach";

export const roleIds = z.array(z.string()).max(200).readonly();

const invited = z.object({
  area: z.string(),
  name: personName,
  email: emailAddress,
  loginName: loginName.default(null),
  roles: roleIds.default([]),
  profile: profileInput.optional(),
});

const created = invited.extend({
  password: typedPassword.optional(),
  isVerified: z.boolean().default(false),
});

/** Makes an account, and mails a link with which its user chooses a password. */
export const inviteUser = defineOperation({
  input: invited,
  permission: "manage-users",
  async run(given, context): Promise<Account> {
    const { user, area } = await add(context, { ...given, isVerified: false }, "invited");
    await sendLink(context, area, user, "invitation");
    return toAccount(area, user);
  },
});

/** Makes an account without a mail, as an import or a seed does. */
export const createUser = defineOperation({
  input: created,
  permission: "manage-users",
  async run(given, context): Promise<Account> {
    const { user, area } = await add(context, given, "account-created");
    return toAccount(area, user);
  },
});

export const inviteAgain = defineOperation({
  input: userInput,
  permission: "manage-users",
  run: (input, context) =>
    manage(context, input, async ({ user, area }) => {
      if (user.passwordHash || user.lastSignInAt)
        throw new Refusal("already-complete", `${user.name} has accepted already.`);
      if (user.isDisabled) throw new Refusal("disabled", `Enable ${user.name}’s account first.`);
      await sendLink(context, area, user, "invitation");
      await auditUser(context, "invited", user);
    }),
});

async function add(
  context: Context,
  { area: key, password, isVerified, ...given }: z.output<typeof created>,
  event: "invited" | "account-created",
): Promise<Found> {
  const area = managedArea(context, key);
  await lockRoles(context);
  const roles = await rolesToGive(context, area, given.roles);
  const user = await insertUser(context, area, {
    ...given,
    roles: idsOf(roles).sort(),
    profile: given.profile && (await acceptProfile(context, area, {}, given.profile)),
    passwordHash: password === undefined ? null : await acceptPassword(context, area, password, given),
    verifiedAt: isVerified ? context.now : null,
  });
  await auditUser(context, event, user, `Roles: ${roles.map(({ name }) => name).join(", ") || "none"}.`);
  return { user, area };
}
