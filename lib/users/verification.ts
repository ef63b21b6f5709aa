import { z } from "zod";
import { areaNamed } from "#lib/model/area";
import { authorId } from "#lib/operations/actor";
import { defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { askForLink, countStart } from "./ask-for-link";
import { auditOwn } from "./audit-user";
import { sendLink, sendNotice } from "./letters";
import { typedLogin } from "./names";
import { findPendingEmail } from "./pending-email";
import { getUser, updateUser } from "./store";
import { tokenInput, spendToken } from "./tokens";
import { mailedNext } from "./urls";

export const startVerification = defineQuery({
  input: z.object({ area: z.string(), login: typedLogin, next: mailedNext }),
  permission: "public",
  run({ area: key, login, next }, context) {
    const area = areaNamed(context.model, key);
    return askForLink(context, area, "verification", login, async (inner, user) => {
      if (!user.verifiedAt) await sendLink(inner, area, user, "verification", { next });
    });
  },
});

/** Sends the link again: to the pending address, if there is one. */
export const startOwnVerification = defineQuery({
  input: z.object({ next: mailedNext }),
  permission: "account",
  async run({ next }, context) {
    const { user, area } = await getUser(context, authorId(context.actor));
    const newEmail = (await findPendingEmail(context, user)) ?? undefined;
    if (user.verifiedAt && !newEmail)
      throw new Refusal("already-complete", "Your email address is verified already.");
    await countStart(context, area, "verification");
    await inTransaction(context, (inner) => sendLink(inner, area, user, "verification", { next, newEmail }));
  },
});

export const completeVerification = defineOperation({
  input: tokenInput,
  permission: "public",
  async run(given, context) {
    const { user, area, newEmail } = await spendToken(context, "verify", given);
    const verified = await updateUser(context, user, { email: newEmail, verifiedAt: context.now });
    if (newEmail) {
      await sendNotice(context, area, user, "emailChanged");
      await auditOwn(context, "email-changed", verified, `It was ${user.email}.`);
    }
    await auditOwn(context, "verified", verified, "By the link in a mail.");
  },
});
