import { z } from "zod";
import { roleId } from "#lib/access/grants";
import { type Area, areaNamed } from "#lib/model/area";
import { type Context, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { auditOwn } from "./audit-user";
import { acceptPassword } from "./check-password";
import type { Claim } from "./identify";
import { sendLink, sendNotice } from "./letters";
import { addressCounter } from "./limits";
import { emailAddress, loginName, personName, typedPassword } from "./names";
import { acceptProfile, profileInput } from "./profile";
import { admit, refuseWithoutPasswords } from "./sign-in";
import {
  type Changes,
  findByLogin,
  insertUser,
  lockNames,
  refuseTakenLoginName,
  type UserRow,
} from "./store";
import { recordAcceptance, refuseOtherVersion } from "./terms";
import { mailedNext } from "./urls";

/**
 * Makes a visitor's account, and signs them in. Where verification is required it gives no claim, and answers the same
 * for an address that has an account, whose owner is told by mail.
 */
export const register = defineQuery({
  input: z.object({
    area: z.string(),
    name: personName,
    email: emailAddress,
    loginName: loginName.default(null),
    password: typedPassword,
    profile: profileInput.default({}),
    /** The version that the visitor accepts. */
    terms: z.string().optional(),
    next: mailedNext,
  }),
  permission: "public",
  async run({ area: key, password, terms, next, ...given }, outer): Promise<Claim | undefined> {
    const area = areaNamed(outer.model, key);
    refuseWithoutPasswords(area);
    const { limit } = registrationOf(area);
    const profile = await acceptProfile(outer, area, {}, given.profile);
    await refuseOtherVersion(outer, area, terms);
    const counter = addressCounter(outer, area, "registration", limit);
    // A weak password uses nothing up. But an address that is at its limit gets no more hashes worked out.
    if (await counter.isFull()) await counter.take();
    const passwordHash = await acceptPassword(outer, area, password, given);
    await counter.take();

    const user = await inTransaction(outer, async (context) => {
      await lockNames(context, area);
      await refuseTakenLoginName(context, area, given.loginName);
      const holder = area.verification.isRequired && (await findByLogin(context.db, area, given.email));
      if (holder) return void (await sendNotice(context, area, holder, "alreadyRegistered", { next }));
      const made = await enrol(context, area, { ...given, profile, passwordHash }, next);
      if (terms) await recordAcceptance(context, area, made, terms);
      return made;
    });
    return user && !area.verification.isRequired ? admit(outer, area, user) : undefined;
  },
});

function registrationOf({ registration, label }: Area): NonNullable<Area["registration"]> {
  if (!registration) throw new Refusal("forbidden", `Accounts for "${label}" are by invitation.`);
  return registration;
}

/** Makes an account with the area's default role, and has its address verified. */
export async function enrol(
  context: Context,
  area: Area,
  given: Changes & Pick<UserRow, "name" | "email">,
  next?: string,
): Promise<UserRow> {
  const user = await insertUser(context, area, {
    ...given,
    roles: [roleId(area.key, registrationOf(area).role)],
  });
  await auditOwn(context, "account-created", user);
  if (!user.verifiedAt) await sendLink(context, area, user, "verification", { next });
  return user;
}
