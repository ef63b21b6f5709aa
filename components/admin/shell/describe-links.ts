import type { RestoredLinks } from "#lib/content/cleared-links";

const NAMED_ENTRIES = 3;

const entries = (number: number): string => `${number} ${number === 1 ? "entry" : "entries"}`;

function titlesIn(results: readonly RestoredLinks[]): string[] {
  const titles = results.flatMap((one) => one.titles);
  return results.length > 1 ? [...new Set(titles)] : titles;
}

/** The titles of all the entries whose links are back, if the message has no room to name them all. */
export function titlesIfCutShort(results: readonly RestoredLinks[]): string[] | undefined {
  const titles = titlesIn(results);
  return titles.length > NAMED_ENTRIES ? titles : undefined;
}

/** What to add to the message of one restore or several. It is empty, or begins with a space. */
export function describeRestoredLinks(...results: readonly RestoredLinks[]): string {
  const total = (key: "restored" | "skipped"): number => results.reduce((sum, one) => sum + one[key], 0);
  const titles = results.flatMap((one) => one.titles);
  const distinct = titlesIn(results);
  const named = distinct.slice(0, NAMED_ENTRIES).map((title) => `“${title}”`);
  const others = total("restored") - titles.length + distinct.length - named.length;
  const rest = others === 0 ? [] : [named.length > 0 ? `${others} more` : entries(others)];
  const list = new Intl.ListFormat("en-GB").format([...named, ...rest]);
  const back = list && ` Its links are back in ${list}, as changes to publish.`;
  const left =
    total("skipped") > 0
      ? ` A link stays cleared in ${entries(total("skipped"))} whose field has changed since.`
      : "";
  return (results.length > 1 ? back.replace("Its", "Their") : back) + left;
}
