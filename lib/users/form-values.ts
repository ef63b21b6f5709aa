import type { Values } from "#lib/fields/contract";

/** What the forms of an account can change. */
export interface AccountChanges {
  readonly name?: string | undefined;
  readonly loginName?: string | null | undefined;
  readonly email?: string | undefined;
  readonly roles?: readonly string[] | undefined;
  readonly profile?: Values | undefined;
}

/** An account's values by the names of their controls, which is how a form sends its base. */
export function formValuesOf({ name, loginName, email, roles, profile = {} }: AccountChanges): Values {
  const inProfile = Object.entries(profile).map(([field, value]) => [`profile.${field}`, value]);
  return { name, loginName, email, roles, ...Object.fromEntries(inProfile) };
}
