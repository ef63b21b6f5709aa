/** No writing has as many on one letter. The last two are Japanese sound marks, which normalise to marks. */
const TOO_MANY_MARKS = /([\p{M}\uff9e\uff9f]{256})[\p{M}\uff9e\uff9f]+/gu;

/**
 * `normalize` for text of any length. That sorts a run of combining marks in quadratic time, so one form could
 * hold up the server for seconds. Here a run loses what comes after 256 marks.
 */
export function normalizeText(text: string, form: "NFC" | "NFKC" | "NFKD"): string {
  return (text.length > 256 ? text.replace(TOO_MANY_MARKS, "$1") : text).normalize(form);
}
