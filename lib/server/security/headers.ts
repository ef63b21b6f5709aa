import type { ServerResponse } from "node:http";
import { isSecure } from "#lib/users/session";
import type { Runtime } from "../runtime";

/** What every response has, unless its route says otherwise. */
export function securityHeaders({ origin }: Pick<Runtime, "origin">): Record<string, string> {
  return {
    "x-content-type-options": "nosniff",
    "referrer-policy": "strict-origin-when-cross-origin",
    // A browser follows a page's frame-ancestors in its place.
    "x-frame-options": "SAMEORIGIN",
    ...(isSecure(origin) && { "strict-transport-security": "max-age=31536000" }),
  };
}

/** For the admin and the ready pages, whose addresses can hold tokens and ids. */
export function keepAddressPrivate(response: ServerResponse): void {
  response.setHeader("referrer-policy", "same-origin");
}
