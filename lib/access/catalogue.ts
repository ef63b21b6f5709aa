import type { Model } from "#lib/model/model";
import { ADMIN_AREA, EVERY, partsOf, VERBS } from "./grants";

/** What the role editor offers. */
export interface Catalogue {
  /** Each has every verb. The first stands for all, also for those that are declared later. */
  readonly types: readonly { readonly key: string; readonly label: string }[];
  readonly duties: readonly { readonly grant: string; readonly label: string }[];
}

export function catalogueFor({ types, areas }: Model, area: string): Catalogue {
  const duties = {
    "*:manage-access": "Restrict and embargo entries",
    "*:manage-users": "Manage the users of every area",
    ...Object.fromEntries(
      [...areas.values()].map(({ key, label }) => [`${key}:manage-users`, `Manage the users of ${label}`]),
    ),
    "*:manage-roles": "Manage roles",
    "*:manage-jobs": "See and run jobs",
    "*:read-audit": "Read the audit log",
  };
  return {
    types: [
      { key: EVERY, label: "All types" },
      ...[...types.values()].map(({ key, pluralLabel }) => ({ key, label: pluralLabel })),
    ],
    duties: area === ADMIN_AREA ? Object.entries(duties).map(([grant, label]) => ({ grant, label })) : [],
  };
}

export function grantsOffered(model: Model, area: string): string[] {
  const { types, duties } = catalogueFor(model, area);
  return [
    ...types.flatMap(({ key }) => VERBS.map((verb) => `${key}:${verb}`)),
    ...duties.map(({ grant }) => grant),
  ];
}

/** "post:edit" as "edit posts". */
export function describeGrant(model: Model, grant: string): string {
  const { types, duties } = catalogueFor(model, ADMIN_AREA);
  const [subject, permission] = partsOf(grant);
  const duty = duties.find((one) => one.grant === grant)?.label;
  return (
    duty ?? `${permission} ${types.find(({ key }) => key === subject)?.label ?? subject}`
  ).toLowerCase();
}
