import type { Release } from "#lib/publishing/release";
import { count } from "./count";

/** What a release that began at the page with this title did. */
export function describeRelease(
  { published, unpublished }: Release,
  title: string,
  isSubtree = false,
): string {
  if (published > 0) return isSubtree ? `Published ${count(published, "page")}.` : `Published “${title}”.`;
  if (unpublished === 0) return "Nothing had changed.";
  return `Unpublished “${title}”${unpublished > 1 ? ` and ${count(unpublished - 1, "page")} below it` : ""}.`;
}
