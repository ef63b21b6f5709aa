import { like } from "drizzle-orm";
import { z } from "zod";
import { rateLimits } from "#db/schema/users";
import { ADMIN_AREA, ADMINISTRATOR } from "#lib/access/grants";
import { lockRoles } from "#lib/access/roles";
import { areaNamed } from "#lib/model/area";
import { defineOperation, defineQuery } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { auditUser } from "./audit-user";
import type { Claim } from "./identify";
import { emailAddress, typedPassword } from "./names";
import { replacePassword } from "./recovery";
import { admit } from "./sign-in";
import { findByLogin, getUser, insertUser, randomText, updateUser } from "./store";
import { issueToken, tokenInput, spendToken } from "./tokens";
import { WITHOUT_TWO_FACTOR } from "./two-factor";
import { linkTo } from "./urls";

const LINK_SECONDS = 60 * 60;

/** Makes this address an administrator's, takes away whatever keeps it out, and gives a link that signs it in. */
export const restoreAccess = defineOperation({
  input: z.object({ email: emailAddress }),
  permission: "administer",
  async run({ email }, context): Promise<{ link: string; isNew: boolean }> {
    const area = areaNamed(context.model, ADMIN_AREA);
    await lockRoles(context);
    const known = await findByLogin(context.db, area, email);
    const { id } = known ?? (await insertUser(context, area, { name: "Administrator", email }));
    const { user } = await getUser(context, id, { isLocked: true });
    const restored = await updateUser(context, user, {
      ...WITHOUT_TWO_FACTOR,
      roles: [...new Set([...user.roles, ADMINISTRATOR])].sort(),
      isDisabled: false,
      verifiedAt: user.verifiedAt ?? context.now,
      securityStamp: randomText(),
    });
    await context.db.delete(rateLimits).where(like(rateLimits.key, `${ADMIN_AREA}:%`));
    await auditUser(context, "access-restored", restored, "From the command line.");
    const { token } = await issueToken(context, restored, "rescue", LINK_SECONDS);
    return { link: linkTo(context, area, "rescue", token), isNew: !known };
  },
});

/** It signs in also where the admin has no passwords, since its provider may be what is broken. */
export const completeRescue = defineQuery({
  input: tokenInput.extend({ password: typedPassword.default("") }),
  permission: "public",
  async run({ password, ...given }, outer): Promise<Claim> {
    const user = await inTransaction(outer, async (context) => {
      const found = await spendToken(context, "rescue", given);
      return found.area.passwords ? replacePassword(context, found, password) : found.user;
    });
    return admit(outer, areaNamed(outer.model, ADMIN_AREA), user);
  },
});
