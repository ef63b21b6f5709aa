import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { type Area, areaNamed } from "#lib/model/area";
import { type Context, defineQuery } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { accountCounter, attempt } from "./attempt";
import { auditOwn } from "./audit-user";
import { type Claim, findClaimed } from "./identify";
import { typedLogin, typedPassword } from "./names";
import { isPassword } from "./passwords";
import { claimOf, findByLogin, getUser, updateUser, type UserRow } from "./store";
import { invalidateTokens } from "./tokens";
import { spendCode, WRONG_CODE } from "./totp";

/** Finding a row takes a little longer than finding none. No failure is answered sooner than this. */
const FAILURE_MS = 250;

export function refuseWithoutPasswords({ passwords, label }: Area): void {
  if (!passwords)
    throw new Refusal("forbidden", `"${label}" has no passwords. Sign in through its provider.`);
}

/** A wrong login and a wrong password get the same answer, after the same work. */
export const signIn = defineQuery({
  input: z.object({ area: z.string(), login: typedLogin, password: typedPassword }),
  permission: "public",
  async run({ area: key, login, password }, context): Promise<Claim> {
    const area = areaNamed(context.model, key);
    refuseWithoutPasswords(area);
    const floor = sleep(FAILURE_MS);
    const user = await findByLogin(context.db, area, login);
    const isRight = await attempt(context, area, user ?? login, () =>
      isPassword(user?.passwordHash ?? undefined, password),
    );
    if (isRight && user) return admit(context, area, user);
    await floor;
    throw new Refusal("wrong-credentials", "The email, the login name or the password is wrong.");
  },
});

/** The second step: a code from the user's app, or a recovery code. */
export const enterCode = defineQuery({
  input: z.object({
    area: z.string(),
    claim: z.object({ id: z.uuid(), stamp: z.string() }).optional(),
    code: z.string().max(100),
  }),
  permission: "public",
  async run({ area: key, claim, code }, context): Promise<Claim> {
    const area = areaNamed(context.model, key);
    const user = claim && (await findClaimed(context.db, area, claim));
    if (!user) throw new Refusal("unauthenticated", "This sign-in has run out. Start again.");
    if (!(await attempt(context, area, user, () => spendCode(context, user, code)))) {
      refuseInput("code", WRONG_CODE, "wrong-credentials");
    }
    return recordSignIn(context, area, user);
  },
});

/** For a user who has passed the first step, in whatever way. It is not for use inside a transaction. */
export async function admit(context: Context, area: Area, user: UserRow): Promise<Claim> {
  if (user.isDisabled) throw new Refusal("disabled", "This account has been disabled.");
  if (area.verification.isRequired && !user.verifiedAt) {
    throw new Refusal("not-verified", "Verify your email address first, with the link that was sent to it.");
  }
  return user.totpSecret ? { ...claimOf(user), isPending: true } : recordSignIn(context, area, user);
}

/** The claim has the stamp that was checked, so a password change in the meantime ends this sign-in too. */
async function recordSignIn(context: Context, area: Area, user: UserRow): Promise<Claim> {
  await inTransaction(context, async (inner) => {
    const locked = await getUser(inner, user.id, { isLocked: true });
    await updateUser(inner, locked.user, { lastSignInAt: inner.now });
    await invalidateTokens(inner, user, "recover");
    await auditOwn(inner, "signed-in", user);
  });
  await accountCounter(context, area, user).clear();
  return claimOf(user);
}
