import { eq } from "drizzle-orm";
import { z } from "zod";
import { users } from "#db/schema/users";
import { ADMIN_AREA, roleId } from "#lib/access/grants";
import { isSameJson } from "#lib/content/canonical-json";
import type { Area } from "#lib/model/area";
import { type Context, parseInput } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { removeAccount } from "#lib/users/erase";
import { emailAddress, emailKeyOf, loginKeyOf, loginName, personName } from "#lib/users/names";
import { acceptProfile } from "#lib/users/profile";
import { lockNames } from "#lib/users/store";
import { inWords, type Loss, refuseEarly } from "../author/loss";
import { changedFields, overwrittenFields } from "../merge-fields";
import { detailsOf, losesCredentials, mergeAccount } from "./merge";
import {
  type AccountParcel,
  type AccountWrite,
  isTaken,
  lockAccount,
  readAccount,
  sealed,
  storeAccounts,
} from "./parcel";
import { mayComeFromInstance, noteAccounts } from "./track";

type Account = AccountParcel;

const wellFormed = z.object({
  name: personName,
  email: emailAddress,
  loginName,
  tokens: z.array(z.object({ purpose: z.enum(["verify", "recover", "invitation"]) })),
});

/** The refusal of a second account for an address. */
export const ADDRESS_TAKEN =
  "Another account with this email address reached the author first. The two are not merged.";

/** Applies a visitor's write to an account on the author. It gives what was replaced, or was not applied. */
export async function takeAccount(
  context: Context,
  id: string,
  { before, after }: AccountWrite,
): Promise<Loss[]> {
  await lockAccount(context.db, id);
  const current = await readAccount(context, id);
  const key = (current ?? after ?? before)?.area;
  if (key === ADMIN_AREA || (!current && (await context.db.$count(users, eq(users.id, id))) > 0)) {
    throw new Refusal("forbidden", "An instance can't make or change the account of an author.");
  }
  if (!after) return current ? removeAccount(context, current).then(() => []) : [];
  // Nothing is kept of an account that has been deleted.
  if (before && !current) return [];
  const area = context.model.areas.get(key ?? "") ?? refuseEarly(`The author has no area "${key}".`);
  parseInput(wellFormed, after);
  await lockNames(context, area);

  const losses: Loss[] = [];
  const lose = (reason: string, lost: Loss["lost"] = []): void =>
    void losses.push({ title: titleOf(after), reason, lost });
  const base = before ?? current;
  if (!mayComeFromInstance(context.model, base, { ...after, area: area.key })) {
    lose(
      'Roles and "disabled" are set only on the author, so these were not taken.',
      inWords({}, { roles: after.roles, disabled: after.isDisabled }),
    );
  }
  let account = base && current ? mergeAccount(base, after, current) : registered(area, { ...after, id });
  if (await isTaken(context, account, "emailKey")) {
    if (!current) throw new Refusal("in-use", ADDRESS_TAKEN);
    lose("Another account has this email address, so this one keeps its own.", [["Email", after.email]]);
    account = {
      ...account,
      email: current.email,
      emailKey: current.emailKey,
      verifiedAt: current.verifiedAt,
    };
  }
  if (await isTaken(context, account, "loginKey")) {
    lose("Another account took this login name first.", [["Login name", account.loginName ?? ""]]);
    account = { ...account, loginName: current?.loginName ?? null, loginKey: current?.loginKey ?? null };
  }
  if (base && current) findReplaced(area, base, after, current, lose);
  account = { ...account, profile: await checkedProfile(context, area, current, account) };
  await storeAccounts(context.db, [sealed(context, account)]);
  if (!isSameJson(account, current)) await noteAccounts(context, [id]);
  return losses;
}

export const titleOf = ({ name, email }: Account): string => `${name} (${email})`;

function registered({ key, label, registration }: Area, account: Account): Account {
  if (!registration) refuseEarly(`Accounts for "${label}" are by invitation.`);
  return {
    ...account,
    roles: [roleId(key, registration.role)],
    isDisabled: false,
    unlockedAt: null,
    emailKey: emailKeyOf(account.email),
    loginKey: account.loginName && loginKeyOf(account.loginName),
  };
}

function findReplaced(
  area: Area,
  before: Account,
  after: Account,
  current: Account,
  lose: (reason: string, lost?: Loss["lost"]) => void,
): void {
  const replaced = [
    ...inWords(
      {},
      detailsOf(current),
      overwrittenFields(detailsOf(before), detailsOf(after), detailsOf(current)),
    ),
    ...inWords(
      area.profile,
      current.profile,
      overwrittenFields(before.profile, after.profile, current.profile),
    ),
  ];
  if (replaced.length > 0)
    lose(
      "Two servers changed the same field. The change that reached the author later replaced this one.",
      replaced,
    );
  if (losesCredentials(before, after, current)) {
    lose(
      "Two servers changed the password, the email address or the second factor. The change that reached the author first stands.",
      before.email === after.email ? [] : [["Email", after.email]],
    );
  }
}

/** A profile that the write left alone is not judged, since the rules may have changed since it was stored. */
async function checkedProfile(
  context: Context,
  area: Area,
  current: Account | null,
  { profile }: Account,
): Promise<Account["profile"]> {
  const changed = changedFields(current?.profile ?? {}, profile);
  const stray = changed.find((name) => !Object.hasOwn(area.profile, name));
  if (stray !== undefined) refuseEarly(`The author's profile has no field "${stray}".`);
  if (changed.length === 0) return profile;
  return acceptProfile(
    context,
    area,
    current?.profile ?? {},
    Object.fromEntries(changed.map((name) => [name, profile[name]])),
  );
}
