import { randomInt } from "node:crypto";
import { and, arrayContains, eq, lt, sql } from "drizzle-orm";
import { Secret, TOTP } from "otpauth";
import { users } from "#db/schema/users";
import { hashOf } from "#lib/content/hash";
import type { Context } from "#lib/operations/operation";
import { unseal } from "#lib/operations/seal";
import { changingAccount } from "#lib/replication/accounts/track";
import type { UserRow } from "./store";

export const WRONG_CODE = "This code is wrong, or has been used.";

const RECOVERY_CODES = 10;
/** Without the characters that are mistaken for each other. 24 of them hold 118 bits, so a quick hash is enough. */
const ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789";

const plain = (code: string): string => code.normalize("NFKC").toLowerCase().replace(/[\s-]/g, "");

export const newTotpSecret = (): string => new Secret({ size: 20 }).base32;

/** The time step of a code that is right now, or was or will be within one step. */
export function stepOf(secret: string, code: string, now: Date): number | undefined {
  if (!/^\d{6}$/.test(plain(code))) return undefined;
  const totp = new TOTP({ secret });
  const timestamp = now.getTime();
  const drift = totp.validate({ token: plain(code), timestamp, window: 1 });
  return drift === null ? undefined : totp.counter({ timestamp }) + drift;
}

export function newRecoveryCodes(): { codes: string[]; hashes: string[] } {
  const group = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
  const codes = Array.from({ length: RECOVERY_CODES }, () => Array.from({ length: 6 }, group).join("-"));
  return { codes, hashes: codes.map((code) => hashOf(plain(code))) };
}

/** Uses up a code from the app or a recovery code. One statement tests and marks it, so a race has one winner. */
export async function spendCode(context: Context, user: UserRow, code: string): Promise<boolean> {
  const { secret, now } = context;
  const own = user.totpSecret && unseal(secret, user.totpSecret);
  const step = own ? stepOf(own, code, now) : undefined;
  const hash = hashOf(plain(code));
  const [change, isUnused] =
    step === undefined
      ? [
          { recoveryCodes: sql`array_remove(${users.recoveryCodes}, ${hash})` },
          arrayContains(users.recoveryCodes, [hash]),
        ]
      : [{ totpStep: step }, lt(users.totpStep, step)];
  const { rowCount } = await changingAccount(context, user, ({ db }) =>
    db
      .update(users)
      .set(change)
      .where(and(eq(users.id, user.id), isUnused)),
  );
  return rowCount === 1;
}
