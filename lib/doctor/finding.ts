/** Something that a check has found. */
export interface Finding {
  /** Advice is about what may be as it is meant, and leaves all well. */
  readonly level: "problem" | "advice";
  readonly what: string;
  readonly fix: string;
}

export const problem = (what: string, fix: string): Finding => ({ level: "problem", what, fix });
export const advice = (what: string, fix: string): Finding => ({ level: "advice", what, fix });

/** The findings whose conditions hold. */
export const found = (...given: (Finding | false | undefined)[]): Finding[] =>
  given.flatMap((one) => one || []);

/** A few titles of many. */
export function someOf(titles: readonly string[], count = titles.length): string {
  const shown = titles.slice(0, 3).map((title) => `"${title}"`);
  return (
    shown.join(", ") +
    (count > shown.length ? ` and ${(count - shown.length).toLocaleString("en")} more` : "")
  );
}
