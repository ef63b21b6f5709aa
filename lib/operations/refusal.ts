/** The way to a value inside an entry. Blocks are named by id, so that a path survives reordering. */
export type Path = readonly (string | number)[];

/** Something wrong with one value. */
export interface Problem {
  /** The entry that holds the value, when an operation covers several. */
  readonly entry?: string;
  readonly path: Path;
  /** Where the value is, in authors' words: "Main › Hero › Heading". */
  readonly place: string;
  readonly message: string;
  /** Only the server could find it, and the form shows it without waiting for an attempt to publish. */
  readonly showAtOnce?: boolean;
  /** In a form's conflict, the value that someone else has stored since the form was opened. */
  readonly stored?: unknown;
}

/** Why something was refused. Code tests this, since a message's wording may change. */
export type RefusalCode =
  | "unauthenticated"
  | "forbidden"
  | "not-found"
  | "invalid"
  | "conflict"
  | "bad-slug"
  | "bad-parent"
  | "bad-release"
  | "in-use"
  | "needs-approval"
  | "too-large"
  | "unavailable"
  | "bad-setup"
  // Signing in.
  | "wrong-credentials"
  | "not-verified"
  | "disabled"
  | "rate-limit-exceeded"
  // What a signed-in user must do first.
  | "accept-terms"
  | "change-password"
  | "set-up-two-factor"
  // Tokens, which can also be "not-found".
  | "already-complete"
  | "expired"
  | "invalidated"
  | "email-mismatch";

/** Footlight declining to do something. The message names the cause, and is fit to show to a person. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }
}

/** Refuses what was given as invalid. It can stand in an expression. */
export function refuse(message: string): never {
  throw new Refusal("invalid", message);
}

/** Refuses with the first problem's words, if there is any. */
export function refuseProblems(problems: readonly Problem[], code: RefusalCode = "invalid"): void {
  const [first] = problems;
  if (first) throw new Refusal(code, `${first.place}: ${first.message}`, problems);
}

/** Refuses one input of a form, by its name. */
export function refuseInput(name: string, message: string, code: RefusalCode = "invalid"): never {
  throw new Refusal(code, message, [{ path: [name], place: name, message }]);
}

/** Use this and not `instanceof`: Next.js bundles its own copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}
