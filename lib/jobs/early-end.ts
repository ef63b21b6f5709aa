/** Thrown by a built-in job that has not done its work, and that another attempt would not help. */
export class EarlyEnd extends Error {
  constructor(
    readonly outcome: "failed" | "skipped",
    reason: string,
  ) {
    super(reason);
  }
}
