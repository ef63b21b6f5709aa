import { areaNamed } from "#lib/model/area";
import { defineQuery } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { auditOwn } from "./audit-user";
import { acceptPassword } from "./check-password";
import type { Claim } from "./identify";
import { typedPassword } from "./names";
import { admit } from "./sign-in";
import { randomText, updateUser } from "./store";
import { tokenInput, spendToken } from "./tokens";

/** Sets the first password, if the area has passwords, and signs the user in. */
export const acceptInvitation = defineQuery({
  input: tokenInput.extend({ password: typedPassword.default("") }),
  permission: "public",
  async run({ password, ...given }, outer): Promise<Claim> {
    const accepted = await inTransaction(outer, async (context) => {
      const { user, area } = await spendToken(context, "invitation", given);
      const passwordHash = area.passwords ? await acceptPassword(context, area, password, user) : undefined;
      await auditOwn(context, "verified", user, "By accepting the invitation.");
      return updateUser(context, user, {
        passwordHash,
        mustChangePassword: false,
        verifiedAt: context.now,
        securityStamp: randomText(),
      });
    });
    return admit(outer, areaNamed(outer.model, given.area), accepted);
  },
});
