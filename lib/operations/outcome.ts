import type { Problem, RefusalCode } from "./refusal";

/** Why a request from the browser did not succeed. "failed" is a fault, and may pass; the rest are refusals. */
export interface Failure {
  readonly code: RefusalCode | "failed";
  readonly message: string;
  readonly problems: readonly Problem[];
}

/** What a server action returns. Next.js hides the messages of thrown errors, so refusals travel as values. */
export type Outcome<Value> =
  { readonly ok: true; readonly value: Value } | ({ readonly ok: false } & Failure);

const PATIENCE_MS = 30_000;

/** Waits for a server action in the browser. A network error or a very long silence becomes an outcome too. */
export async function settle<Value>(request: Promise<Outcome<Value>>): Promise<Outcome<Value>> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<never>((_resolve, reject) => (timer = setTimeout(reject, PATIENCE_MS)));
  try {
    return await Promise.race([request, silence]);
  } catch (error) {
    const message =
      error instanceof Error && error.name === "UnrecognizedActionError"
        ? "The site has been updated. Reload the page to go on."
        : "The server can't be reached. Check your connection.";
    return { ok: false, code: "failed", message, problems: [] };
  } finally {
    clearTimeout(timer);
  }
}
