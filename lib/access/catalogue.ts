import { formsOf } from "#lib/forms/forms-of";
import type { Model } from "#lib/model/model";
import { ADMIN_AREA, ANONYMOUS, EVERY, partsOf, type Verb, VERBS } from "./grants";
import { findNeededGrants, type NeededGrant } from "./needed-grants";

const [VISITORS] = partsOf(ANONYMOUS);

/** What the role editor offers. */
export interface Catalogue {
  /** Each has every verb. The first stands for all, also for those that are declared later. */
  readonly types: readonly { readonly key: string; readonly label: string }[];
  readonly verbs: readonly Verb[];
  readonly duties: readonly { readonly grant: string; readonly label: string }[];
  /** What the fields of each type need besides. It is empty outside the admin. */
  readonly needed: readonly NeededGrant[];
}

export function catalogueFor(model: Model, area: string): Catalogue {
  return { ...permissionsIn(model, area), needed: area === ADMIN_AREA ? findNeededGrants(model) : [] };
}

function permissionsIn(model: Model, area: string): Omit<Catalogue, "needed"> {
  const { types, areas } = model;
  const forApi = [...types.values()].map(({ key, pluralLabel }) => [
    `${key}:read-api`,
    `Read ${pluralLabel.toLowerCase()} through the API`,
  ]);
  const duties = {
    "*:manage-access": "Restrict and embargo entries",
    "*:manage-users": "Manage the users of every area",
    ...Object.fromEntries(
      [...areas.values()].map(({ key, label }) => [`${key}:manage-users`, `Manage the users of ${label}`]),
    ),
    ...(formsOf(model) && { "*:manage-submissions": "Read, export and delete what forms have taken" }),
    "*:manage-roles": "Manage roles",
    "*:manage-jobs": "See and run jobs",
    "*:read-audit": "Read the audit log",
  };
  return {
    types: [
      { key: EVERY, label: "All types" },
      ...[...types.values()].map(({ key, pluralLabel }) => ({ key, label: pluralLabel })),
    ],
    verbs: VERBS.filter((verb) => area === ADMIN_AREA || verb !== "approve"),
    duties: (area === ADMIN_AREA ? Object.entries(duties) : area === VISITORS ? forApi : []).map(
      ([grant = "", label = ""]) => ({ grant, label }),
    ),
  };
}

export function grantsOffered(model: Model, area: string): string[] {
  const { types, verbs, duties } = permissionsIn(model, area);
  return [
    ...types.flatMap(({ key }) => verbs.map((verb) => `${key}:${verb}`)),
    ...duties.map(({ grant }) => grant),
  ];
}

/** "post:edit" as "edit posts". */
export function describeGrant(model: Model, grant: string): string {
  const { types, duties } = permissionsIn(model, ADMIN_AREA);
  const [subject, permission] = partsOf(grant);
  const duty = [...duties, ...permissionsIn(model, VISITORS).duties].find(
    (one) => one.grant === grant,
  )?.label;
  return (
    duty ?? `${permission} ${types.find(({ key }) => key === subject)?.label ?? subject}`
  ).toLowerCase();
}
