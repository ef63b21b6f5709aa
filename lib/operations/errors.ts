/** The code of a system or PostgreSQL error, such as "ENOENT"; empty for any other. */
export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** The innermost cause, on one line. Drizzle's own message is the whole statement with its parameters. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const inner: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  return inner ? causeOf(inner) : error.message.replace(/\s*\n\s*/g, " ");
}
