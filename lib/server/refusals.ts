import type { IncomingMessage } from "node:http";
import type { RefusalCode } from "#lib/operations/refusal";

/** Any other is a mistake in the request. */
export const STATUS_OF_REFUSAL: Partial<Record<RefusalCode, number>> = {
  unauthenticated: 401,
  forbidden: 403,
  "accept-terms": 403,
  "change-password": 403,
  "set-up-two-factor": 403,
  "needs-approval": 403,
  "not-found": 404,
  conflict: 409,
  "in-use": 409,
  "too-large": 413,
  "rate-limit-exceeded": 429,
  unavailable: 503,
};

/** How long a client that is still sending has to read a refusal, before its connection is closed. */
const LINGER_MS = 2000;

/** After a refusal: discards what is left of the request's body. */
export function dropRest(request: IncomingMessage): void {
  request.resume();
  setTimeout(() => request.complete || request.socket.destroy(), LINGER_MS).unref();
}
