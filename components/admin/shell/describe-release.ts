import type { Release } from "#lib/publishing/release";
import { count } from "./count";

const others = (changed: number): string => (changed > 1 ? ` and ${changed - 1} more` : "");

/** What publishing the entry with this title did. */
export function describeRelease(
  { published, unpublished }: Release,
  title: string,
  isSubtree = false,
): string {
  if (published + unpublished === 0) return "Nothing had changed.";
  return isSubtree ? `Published ${count(published, "page")}.` : `Published “${title}”${others(published)}.`;
}

export function describeUnpublishing({ unpublished }: Release, title: string): string {
  return unpublished === 0 ? "Nothing had changed." : `Unpublished “${title}”${others(unpublished)}.`;
}
