import type { IncomingMessage } from "node:http";
import { isReading } from "../forms";
import { currentExchange } from "../runtime";

/**
 * Whether another site's page has sent a write. Browsers say where a request comes from. What says nothing is no
 * browser, and has no cookies to be robbed of. Routes below /api are left to themselves: Footlight's take no cookie for a
 * write, and a project needs a place for the callbacks of other services.
 */
export function isCrossSiteWrite(request: IncomingMessage, path: string): boolean {
  const { "sec-fetch-site": site, origin } = request.headers;
  if (isReading(request) || path.startsWith("/api/")) return false;
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  const { url, runtime } = currentExchange();
  return origin !== undefined && origin !== url.origin && origin !== runtime.ownOrigin;
}

/** Next.js compares a server action's origin with the host, which a proxy may have changed. */
export function vouchForOwnOrigin({ headers }: IncomingMessage): void {
  const { origin } = currentExchange().runtime;
  if (origin && headers.origin === origin) headers["x-forwarded-host"] = new URL(origin).host;
}
