import { useRouter } from "next/navigation";
import { toast } from "#components/ui/toast";
import type { Position } from "#lib/content/tree";
import { settle, type Failure, type Outcome } from "#lib/operations/outcome";
import type { PageRow } from "#lib/pages/list-pages";
import {
  copyAction,
  deleteAction,
  moveAction,
  publishAction,
  publishMoveAction,
  renameAction,
  restoreAction,
  unpublishAction,
} from "../actions/content";
import { report } from "../actions/report";
import { describeRelease } from "../shell/describe-release";
import { editorPath } from "../shell/paths";
import type { Tree } from "./use-tree";

/** Resolves to the failure, if there was one, for a dialog or `show` to display. */
export type Attempt = Promise<Failure | undefined>;

/** What an author can do to a row of the tree. Each command reloads the tree, and tells of its success. */
export interface PageCommands {
  rename(page: PageRow, title: string, slug: string | undefined): Attempt;
  copy(page: PageRow, subtree: boolean): Attempt;
  move(page: PageRow, parent: string | null, position: Position): Attempt;
  remove(page: PageRow): Attempt;
  publish(page: PageRow, subtree: boolean): Attempt;
  publishMove(page: PageRow): Attempt;
  unpublish(page: PageRow): Attempt;
  /** Shows the failure of a command that has no dialog. */
  show(attempt: Attempt): Promise<void>;
}

export function usePageCommands(tree: Tree): PageCommands {
  const router = useRouter();

  async function attempt<Value>(
    request: Promise<Outcome<Value>>,
    onDone: (value: Value) => void,
    unfold?: string | null,
  ): Attempt {
    const outcome = await settle(request);
    if (outcome.ok || !["failed", "unauthenticated"].includes(outcome.code)) await tree.reload(unfold);
    return outcome.ok ? void onDone(outcome.value) : outcome;
  }

  async function show(attempted: Attempt): Promise<void> {
    const failure = await attempted;
    if (!failure) return;
    const [{ entry, path } = {}] = failure.problems;
    if (!entry) return report(failure);
    toast(failure.message, {
      isError: true,
      action: { label: "Go there", run: () => router.push(editorPath(entry, path)) },
    });
  }

  const based = ({ id, revision }: PageRow) => ({ id, baseRevision: revision });
  const publishMove = ({ id, title }: PageRow): Attempt =>
    attempt(publishMoveAction({ id }), () => toast(`Published the move of “${title}”.`));
  const restore = ({ id, title }: PageRow): Attempt =>
    attempt(restoreAction({ id }), () => toast(`Restored “${title}” as a draft.`));

  return {
    show,
    publishMove,
    rename: (page, title, slug) =>
      attempt(renameAction({ ...based(page), title, slug }), (draft) =>
        toast(`Renamed to “${draft.title}”.`),
      ),
    copy: ({ id }, subtree) =>
      attempt(copyAction({ id, subtree }), (draft) => toast(`Made “${draft.title}”.`)),
    move(page, parent, position) {
      const action =
        page.status === "draft"
          ? undefined
          : { label: "Publish the move", run: () => show(publishMove(page)) };
      return attempt(
        moveAction({ ...based(page), parent, position }),
        () => toast(`Moved “${page.title}”.`, { action }),
        parent,
      );
    },
    remove(page) {
      const action = { label: "Restore", run: () => show(restore(page)) };
      return attempt(deleteAction(based(page)), () =>
        toast(`Moved “${page.title}” to the trash.`, { action }),
      );
    },
    publish: ({ id, title, revision }, subtree) =>
      attempt(publishAction({ ids: [id], subtree, baseRevisions: { [id]: revision } }), (release) =>
        toast(describeRelease(release, title, subtree)),
      ),
    unpublish: ({ id, title }) =>
      attempt(unpublishAction({ ids: [id], subtree: true }), (release) =>
        toast(describeRelease(release, title)),
      ),
  };
}
