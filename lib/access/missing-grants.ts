import { ADMIN_AREA, holds, partsOf, withImplied } from "./grants";
import type { NeededGrant } from "./needed-grants";

/** By grant: what a role of the admin lacks for the fields of the types that it works on. */
export function findMissingGrants(
  needed: readonly NeededGrant[],
  role: { readonly id: string; readonly grants: readonly string[] },
): Map<string, NeededGrant[]> {
  const rights = { roles: [role.id], grants: withImplied(ADMIN_AREA, role.grants) };
  // A type that is read only for another's picker needs nothing in turn, or one offer would lead to all types.
  const isWorkedOn = (type: string): boolean =>
    (["create", "edit", "publish", "approve"] as const).some((verb) => holds(rights, verb, type));
  const missing = new Map<string, NeededGrant[]>();
  for (const need of needed) {
    const [subject, permission] = partsOf(need.grant);
    const applies = isWorkedOn(need.type) && need.verbs.some((verb) => holds(rights, verb, need.type));
    if (applies && !holds(rights, permission, subject))
      missing.set(need.grant, [...(missing.get(need.grant) ?? []), need]);
  }
  return missing;
}
