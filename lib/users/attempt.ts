import { audit } from "#lib/audit/record";
import type { Area } from "#lib/model/area";
import type { Caller } from "#lib/operations/operation";
import { auditUser } from "./audit-user";
import { addressCounter, type Counter, counterFor } from "./limits";
import { emailKeyOf, loginKeyOf } from "./names";
import type { UserRow } from "./store";

/** A login that no account has is counted too, and locks in the same way. */
export function accountCounter(caller: Caller, area: Area, user: Pick<UserRow, "id"> | string): Counter {
  const typed = (login: string): string =>
    emailKeyOf(login).includes("@") ? emailKeyOf(login) : loginKeyOf(login);
  return counterFor(
    caller,
    area,
    "account",
    typeof user === "string" ? `?${typed(user)}` : user.id,
    area.signIn.accountLimit,
  );
}

/**
 * Tries a password or a code, within the limits of the address and the account. It is counted before it is tried, so
 * that attempts at the same moment can't exceed them.
 */
export async function attempt(
  caller: Caller,
  area: Area,
  user: UserRow | string,
  isRight: () => Promise<boolean>,
): Promise<boolean> {
  const byAddress = addressCounter(caller, area, "address", area.signIn.addressLimit);
  const byAccount = accountCounter(caller, area, user);
  await byAddress.take();
  const isLast = await byAccount.take();
  if (await isRight()) {
    await Promise.all([byAddress.giveBack(), byAccount.giveBack()]);
    return true;
  }
  // What was typed stays out of the log: people type passwords there.
  const event = isLast ? "locked-out" : "sign-in-failed";
  if (typeof user === "string") await audit(caller, event, { title: `An unknown account (${area.label})` });
  else await auditUser(caller, event, user);
  return false;
}
