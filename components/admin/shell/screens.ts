import type { Permission } from "#lib/operations/actor";

/** The screens below /admin, and what each asks of an author: of several, one. A `*` stands for one segment. */
export const SCREENS = {
  "": "author",
  pages: "read",
  "pages/*": "read",
  "entries/*": "read",
  "history/*": "read",
  "live/*": "read",
  assets: "read",
  "apps/*": "read",
  "apps/*/*": "read",
  releases: "read",
  "releases/*": "read",
  reviews: "read",
  "reviews/*": "read",
  submissions: "manage-submissions",
  "submissions/*": "manage-submissions",
  reports: "read",
  imports: ["edit", "create"],
  "imports/*": ["edit", "create"],
  trash: "read",
  jobs: "manage-jobs",
  users: "manage-users",
  "users/*/*": "manage-users",
  roles: "manage-roles",
  "roles/*/*": "manage-roles",
  audit: "read-audit",
  outbox: "administer",
  replication: "administer",
  integrations: "administer",
  "webhooks/*": "administer",
} as const satisfies Record<string, Permission | readonly Permission[]>;

export type ScreenRoute = keyof typeof SCREENS;
