import { PAGE, WEBSITE } from "#lib/pages/page-data";

/** What can be done to the entries of a type. */
export const VERBS = ["read", "create", "edit", "delete", "publish", "approve"] as const;
export type Verb = (typeof VERBS)[number];

/** What else a role can allow. Users are managed area by area, and "read-api" opens a type to anonymous callers. */
export const DUTIES = [
  "manage-access",
  "manage-users",
  "manage-roles",
  "manage-jobs",
  "read-audit",
  "manage-submissions",
  "read-api",
] as const;
export type Duty = (typeof DUTIES)[number];

/** A permission on a type, on an area, or on all of them: "post:edit", "members:manage-users", "*:read". */
export type Grant = `${string}:${Verb | Duty}`;

export const EVERY = "*";
export const ADMIN_AREA = "admin";
export const ADMINISTRATOR = "admin:administrator";

/** Every visitor has this role, signed in or not. It belongs to no real area. */
export const ANONYMOUS = "visitors:anonymous";

export const roleId = (area: string, key: string): string => `${area}:${key}`;

/** The parts of a grant or of a role's id. */
export function partsOf(pair: string): [string, string] {
  const [first = "", second = ""] = pair.split(":");
  return [first, second];
}

/** What someone may do. */
export interface Rights {
  /** The ids of roles, and the keys of areas, as access rules name them. */
  readonly roles: readonly string[];
  readonly grants: readonly string[];
}

/** Without a subject, any will do. */
export function holds({ roles, grants }: Rights, permission: string, subject?: string): boolean {
  if (roles.includes(ADMINISTRATOR)) return true;
  return grants
    .map(partsOf)
    .some(
      ([on, granted]) => granted === permission && (subject === undefined || [subject, EVERY].includes(on)),
    );
}

/** In the admin, working on entries needs seeing them, and pages are reached through their websites. */
export function withImplied(area: string, grants: readonly string[]): string[] {
  const all = new Set(grants);
  for (const grant of area === ADMIN_AREA ? all : []) {
    const [subject, permission] = partsOf(grant);
    if (VERBS.some((verb) => verb === permission)) all.add(`${subject}:read`);
    if (subject === PAGE) all.add(`${WEBSITE}:read`);
  }
  return [...all]
    .filter((grant) => grant.startsWith(EVERY) || !all.has(`${EVERY}:${partsOf(grant)[1]}`))
    .sort();
}
