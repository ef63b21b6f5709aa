import type { Made } from "#lib/impact/confirm";
import type { Outcome } from "#lib/operations/outcome";
import type { Release } from "#lib/publishing/release";
import { publishAction } from "../actions/content";
import { releasePath } from "../shell/paths";
import type { ShownStage } from "../shell/shell-context";
import { confirmChange } from "./confirm-change";

/** Publishes the revision of a draft that the author has seen. The outcome is undefined if they cancel. */
export function publishEntry(
  { id, title, revision }: { id: string; title: string; revision: string },
  subtree: boolean,
  stage: ShownStage,
): Promise<Outcome<Made<Release>> | undefined> {
  return confirmChange({
    title: `Publish “${title}”`,
    submitLabel: "Publish",
    takesAlong: true,
    send: (request) =>
      publishAction({ ...request, ids: [id], subtree, stage: stage.key, baseRevisions: { [id]: revision } }),
  });
}

/** For a message that names one entry of several: the way to the list of them all. */
export function showAllAction(
  { result: { number, published, unpublished }, changedStages, isOnlyOthers }: Made<Release>,
  go: (path: string) => void,
): { label: string; run(): void } | undefined {
  if (number === null || (published + unpublished < 2 && !isOnlyOthers)) return undefined;
  return { label: "Show all", run: () => go(releasePath(number, changedStages.at(-1))) };
}
