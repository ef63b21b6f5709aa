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
}

export type RefusalCode =
  | "unauthenticated"
  | "not-found"
  | "invalid"
  | "conflict"
  | "bad-slug"
  | "bad-parent"
  | "bad-release"
  | "bad-setup";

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

/** Use this and not `instanceof`: Next.js bundles its own copy of the class. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof Error && error.name === "Refusal";
}
