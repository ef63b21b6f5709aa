import { TOTP } from "otpauth";
import { toString as drawQrCode } from "qrcode";
import { z } from "zod";
import { authorId } from "#lib/operations/actor";
import { defineQuery } from "#lib/operations/operation";
import { Refusal, refuseInput } from "#lib/operations/refusal";
import { seal, unseal } from "#lib/operations/seal";
import { auditUser } from "./audit-user";
import { confirmation, withConfirmation } from "./confirm";
import { rolesOf } from "./identify";
import { type Changes, getUser, updateUser, type UserRow } from "./store";
import { newRecoveryCodes, newTotpSecret, stepOf } from "./totp";

export const WITHOUT_TWO_FACTOR: Changes = { totpSecret: null, totpStep: 0, recoveryCodes: [] };

/** What an authenticator app needs. Nothing is stored until a code confirms it. */
export interface Enrolment {
  /** Send it back with the first code. */
  readonly ticket: string;
  readonly secret: string;
  readonly uri: string;
  /** The URI as a picture, in a data address. */
  readonly qrCode: string;
}

function secretIn(key: string, user: UserRow, ticket: string): string | undefined {
  const [stamp, secret] = unseal(key, ticket)?.split(" ") ?? [];
  return stamp === user.securityStamp ? secret : undefined;
}

/** With an earlier ticket it gives the same secret, for a form that is shown again. */
export const beginTwoFactor = defineQuery({
  input: z.object({ ticket: z.string().default("") }),
  permission: "set-up-two-factor",
  async run({ ticket }, context): Promise<Enrolment> {
    const { user, area } = await getUser(context, authorId(context.actor));
    const secret = secretIn(context.secret, user, ticket) ?? newTotpSecret();
    const issuer = `${new URL(context.ownOrigin).hostname} ${area.label}`.replaceAll(":", " ");
    const uri = new TOTP({ secret, issuer, label: user.email }).toString();
    return {
      ...{ secret, uri },
      ticket: seal(context.secret, `${user.securityStamp} ${secret}`),
      qrCode: `data:image/svg+xml,${encodeURIComponent(await drawQrCode(uri, { type: "svg" }))}`,
    };
  },
});

/** It takes the place of any earlier app, and gives the recovery codes, which can't be read again. */
export const confirmTwoFactor = defineQuery({
  input: confirmation.extend({ ticket: z.string(), code: z.string().max(100) }),
  permission: "set-up-two-factor",
  run: ({ ticket, code, currentPassword }, outer): Promise<string[]> =>
    withConfirmation(outer, currentPassword, async (context, { user }) => {
      const secret = secretIn(context.secret, user, ticket);
      if (!secret)
        throw new Refusal("invalidated", "Your account has changed in the meantime. Scan the new code.");
      const totpStep = stepOf(secret, code, context.now);
      if (totpStep === undefined)
        refuseInput("code", "This code is wrong. Enter the one that the app shows now.");
      const { codes, hashes } = newRecoveryCodes();
      await updateUser(context, user, {
        totpSecret: seal(context.secret, secret),
        totpStep,
        recoveryCodes: hashes,
      });
      await auditUser(context, "two-factor-on", user);
      return codes;
    }),
});

export const renewRecoveryCodes = defineQuery({
  input: confirmation,
  permission: "account",
  run: ({ currentPassword }, outer): Promise<string[]> =>
    withConfirmation(outer, currentPassword, async (context, { user }) => {
      if (!user.totpSecret) throw new Refusal("invalid", "Set up two-factor sign-in first.");
      const { codes, hashes } = newRecoveryCodes();
      await updateUser(context, user, { recoveryCodes: hashes });
      await auditUser(context, "recovery-codes-renewed", user);
      return codes;
    }),
});

export const removeTwoFactor = defineQuery({
  input: confirmation,
  permission: "account",
  run: ({ currentPassword }, outer) =>
    withConfirmation(outer, currentPassword, async (context, { user }) => {
      const demanding = (await rolesOf(context.db, user)).find((role) => role.requiresTwoFactor);
      if (demanding)
        throw new Refusal("forbidden", `The role "${demanding.name}" requires two-factor sign-in.`);
      await updateUser(context, user, WITHOUT_TWO_FACTOR);
      await auditUser(context, "two-factor-off", user);
    }),
});
