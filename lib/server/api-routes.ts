import type { Permission } from "#lib/operations/actor";

/** The routes below /api that Next.js answers, and what each asks of its caller. A `*` stands for one segment. */
export const API_ROUTES = {
  "auth/*/signin/*": "public",
  "auth/*/callback/*": "public",
} as const satisfies Record<string, Permission>;

export type ApiRoute = keyof typeof API_ROUTES;
