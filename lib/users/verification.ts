import { z } from "zod";
import { areaNamed } from "#lib/model/area";
import { authorId } from "#lib/operations/actor";
import { defineOperation, defineQuery } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { askForLink, countStart } from "./ask-for-link";
import { auditOwn } from "./audit-user";
import { sendLink } from "./letters";
import { typedLogin } from "./names";
import { getUser, updateUser } from "./store";
import { tokenInput, spendToken } from "./tokens";

export const startVerification = defineQuery({
  input: z.object({ area: z.string(), login: typedLogin }),
  permission: "public",
  run({ area: key, login }, context) {
    const area = areaNamed(context.model, key);
    return askForLink(context, area, "verification", login, async (inner, user) => {
      if (!user.verifiedAt) await sendLink(inner, area, user, "verification");
    });
  },
});

export const startOwnVerification = defineQuery({
  input: z.object({}),
  permission: "account",
  async run(_input, context) {
    const { user, area } = await getUser(context, authorId(context.actor));
    if (user.verifiedAt) throw new Refusal("already-complete", "Your email address is verified already.");
    await countStart(context, area, "verification");
    await inTransaction(context, (inner) => sendLink(inner, area, user, "verification"));
  },
});

export const completeVerification = defineOperation({
  input: tokenInput,
  permission: "public",
  async run(given, context) {
    const { user } = await spendToken(context, "verify", given);
    await updateUser(context, user, { verifiedAt: context.now });
    await auditOwn(context, "verified", user, "By the link in a mail.");
  },
});
