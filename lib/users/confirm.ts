import { z } from "zod";
import { authorId } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { attempt } from "./attempt";
import { typedPassword } from "./names";
import { isPassword } from "./passwords";
import { type Found, getUser, lockOwn } from "./store";

const RECENT_MS = 15 * 60 * 1000;

export const confirmation = z.object({ currentPassword: typedPassword.default("") });

/**
 * Changes the actor's own account, in a transaction, once they have shown that they are not just someone at their
 * browser: by their password or, if they have none, by a recent sign-in.
 */
export async function withConfirmation<Result>(
  context: Context,
  password: string,
  work: (context: Context, own: Found) => Promise<Result>,
): Promise<Result> {
  const { user, area } = await getUser(context, authorId(context.actor));
  const hash = area.passwords && user.passwordHash;
  if (hash && !(await attempt(context, area, user, () => isPassword(hash, password)))) {
    refuseInput("currentPassword", "This is not your current password.", "wrong-credentials");
  }
  if (!hash && context.now.getTime() - (user.lastSignInAt?.getTime() ?? 0) > RECENT_MS) {
    throw new Refusal("forbidden", "Sign out and in again first, to show that it is you.");
  }
  return inTransaction(context, async (inner) => {
    const own = await lockOwn(inner);
    if (own.user.securityStamp !== user.securityStamp) {
      throw new Refusal("conflict", "Your account has changed in the meantime. Try again.");
    }
    return work(inner, own);
  });
}
