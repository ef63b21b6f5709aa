import { codeOf } from "#lib/operations/errors";

/** A cause of failure that is no fault of the request or of the code, and that passes. */
export interface Outage {
  readonly status: number;
  readonly message: string;
}

const DISK_FULL: Outage = {
  status: 507,
  message: "The server's disk is full, so this was not stored. Try again once its operator has made room.",
};
const DATABASE_FULL: Outage = { ...DISK_FULL, message: DISK_FULL.message.replace("server's", "database's") };
const DATABASE_DOWN: Outage = {
  status: 503,
  message: "The database can't be reached just now. Try again in a moment.",
};

/** PostgreSQL's codes for a lost connection, a shutdown, a crash, a start and too many connections. */
const DOWN_CODES = /^(08...|57P0[123]|53300)$/;
/** The driver's own errors have no code. */
const DOWN_WORDS = /^Connection terminated|^timeout exceeded when trying to connect|is not queryable$/;
/** Any service can give these, so they count only in a statement or in the driver's own code. */
const SOCKET_CODES = ["ECONNREFUSED", "ECONNRESET", "EPIPE", "ETIMEDOUT"];

export function outageOf(error: unknown, isInDriver = false): Outage | undefined {
  if (!(error instanceof Error)) return undefined;
  const code = codeOf(error);
  const isOfDatabase = isInDriver || "query" in error || /[\\/]pg(-pool)?[\\/]/.test(error.stack ?? "");
  const inner: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  if (inner) return outageOf(inner, isOfDatabase);
  if (code === "53100") return DATABASE_FULL;
  // libvips gives only the system's words.
  if (
    ["ENOSPC", "EDQUOT"].includes(code) ||
    /No space left on device|Dis[ck] quota exceeded/.test(error.message)
  )
    return DISK_FULL;
  const isDown =
    DOWN_CODES.test(code) || DOWN_WORDS.test(error.message) || (isOfDatabase && SOCKET_CODES.includes(code));
  return isDown ? DATABASE_DOWN : undefined;
}

/** What to answer for an error that is no refusal. */
export const failureOf = (error: unknown): Outage =>
  outageOf(error) ?? { status: 500, message: "The server could not answer this request." };
