import { isSameJson } from "#lib/content/canonical-json";
import { hashOf } from "#lib/content/hash";
import type { Values } from "#lib/fields/contract";
import { emailKeyOf, loginKeyOf } from "#lib/users/names";
import { mergeFields } from "../merge-fields";
import type { AccountParcel } from "./parcel";

type Account = AccountParcel;

/** What a member may change at will. */
export const detailsOf = ({ name, loginName }: Account): Pick<Account, "name" | "loginName"> & Values => ({
  name,
  loginName,
});

/** What decides who gets in. These move together. */
const credentialsOf = ({ passwordHash, email, totpSecret }: Account) => ({ passwordHash, email, totpSecret });

const haveSameCredentials = (a: Account, b: Account): boolean =>
  isSameJson(credentialsOf(a), credentialsOf(b));

/** Of two changes to the credentials the first stands, so that whoever was shut out by it can't undo it elsewhere. */
export function losesCredentials(before: Account, after: Account, current: Account): boolean {
  return (
    !haveSameCredentials(before, after) && ![before, after].some((one) => haveSameCredentials(one, current))
  );
}

/**
 * `current`, with what a write has changed. It takes nothing but its arguments, so every server gets the same result.
 * Roles, "disabled" and unlocking are never taken from a write.
 */
export function mergeAccount(before: Account, after: Account, current: Account): Account {
  const details = mergeFields(detailsOf(before), detailsOf(after), detailsOf(current));
  const access = losesCredentials(before, after, current) ? current : mergeAccess(before, after, current);
  return {
    ...access,
    ...details,
    emailKey: emailKeyOf(access.email),
    loginKey: details.loginName && loginKeyOf(details.loginName),
    profile: mergeFields(before.profile, after.profile, current.profile),
    lastSignInAt:
      (after.lastSignInAt ?? 0) > (current.lastSignInAt ?? 0) ? after.lastSignInAt : current.lastSignInAt,
    tokens: mergeTokens(before, after, current),
    acceptances: mergeSets(
      before.acceptances,
      after.acceptances,
      current.acceptances,
      ({ version }) => version,
    ),
  };
}

function mergeAccess(before: Account, after: Account, current: Account): Account {
  const pick = <Name extends keyof Account>(name: Name): Account[Name] =>
    (isSameJson(before[name], after[name]) ? current : after)[name];
  const credentials = credentialsOf(haveSameCredentials(before, after) ? current : after);
  const hasSameAddress = emailKeyOf(credentials.email) === emailKeyOf(after.email);
  const isNewAddress = emailKeyOf(credentials.email) !== emailKeyOf(current.email);
  return {
    ...current,
    ...credentials,
    ...mergeSecondFactor(before, after, current, credentials.totpSecret),
    mustChangePassword: pick("mustChangePassword"),
    verifiedAt: isNewAddress ? after.verifiedAt : hasSameAddress ? pick("verifiedAt") : current.verifiedAt,
    securityStamp: mergeStamp(before.securityStamp, after.securityStamp, current.securityStamp),
    identities: mergeSets(before.identities, after.identities, current.identities, hashOf),
  };
}

/** When both have changed it, the result is a third, so that the sign-ins which either change ended stay ended. */
function mergeStamp(before: string, after: string, current: string): string {
  if (after === before || after === current) return current;
  return current === before ? after : hashOf([current, after]);
}

function mergeSecondFactor(
  before: Account,
  after: Account,
  current: Account,
  secret: string | null,
): Pick<Account, "totpStep" | "recoveryCodes"> {
  if (secret !== current.totpSecret) return { totpStep: after.totpStep, recoveryCodes: after.recoveryCodes };
  if (secret !== after.totpSecret)
    return { totpStep: current.totpStep, recoveryCodes: current.recoveryCodes };
  const isRenewed = after.recoveryCodes.some((code) => !before.recoveryCodes.includes(code));
  return {
    totpStep: Math.max(after.totpStep, current.totpStep),
    recoveryCodes: isRenewed
      ? after.recoveryCodes
      : mergeSets(before.recoveryCodes, after.recoveryCodes, current.recoveryCodes, String),
  };
}

/** A token that has been used or ended anywhere stays so. */
function mergeTokens(before: Account, after: Account, current: Account): Account["tokens"] {
  const written = new Map(after.tokens.map((token) => [token.hash, token]));
  return mergeSets(before.tokens, after.tokens, current.tokens, ({ hash }) => hash).map((token) => ({
    ...token,
    completedAt: token.completedAt ?? written.get(token.hash)?.completedAt ?? null,
    invalidatedAt: token.invalidatedAt ?? written.get(token.hash)?.invalidatedAt ?? null,
  }));
}

function mergeSets<Item>(
  before: Item[],
  after: Item[],
  current: Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const [had, has, present] = [before, after, current].map((items) => new Set(items.map(keyOf)));
  return [
    ...current.filter((item) => has?.has(keyOf(item)) || !had?.has(keyOf(item))),
    ...after.filter((item) => !had?.has(keyOf(item)) && !present?.has(keyOf(item))),
  ];
}
