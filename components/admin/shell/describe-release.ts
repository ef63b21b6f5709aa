import type { Made } from "#lib/impact/confirm";
import type { Release } from "#lib/publishing/release";
import { count } from "./count";
import type { ShownStage } from "./shell-context";

export const NOTHING_CHANGED = "Nothing had changed.";

const others = (changed: number): string => (changed > 1 ? ` and ${changed - 1} more` : "");

/** What publishing the entry with this title did. */
export function describeRelease(
  { result: { published, unpublished }, isOnlyOthers }: Made<Release>,
  title: string,
  isSubtree: boolean,
  { label, isAlone }: ShownStage,
): string {
  if (published + unpublished === 0) return NOTHING_CHANGED;
  const what = isSubtree
    ? count(published, "page")
    : `“${title}”${others(published + (isOnlyOthers ? 1 : 0))}`;
  return `Published ${what}${isAlone ? "" : ` to ${label}`}.`;
}

export function describeUnpublishing({ unpublished }: Release, title: string): string {
  return unpublished === 0 ? NOTHING_CHANGED : `Unpublished “${title}”${others(unpublished)}.`;
}
