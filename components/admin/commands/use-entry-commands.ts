import { useRouter } from "next/navigation";
import { loadPart } from "#components/ui/load-part";
import { toast } from "#components/ui/toast";
import type { Verb } from "#lib/access/grants";
import type { Position } from "#lib/content/sort-keys";
import { settle, type Failure, type Outcome } from "#lib/operations/outcome";
import type { Status } from "#lib/publishing/status";
import {
  copyAction,
  deleteAction,
  moveAction,
  publishMoveAction,
  restoreAction,
  unpublishAction,
} from "../actions/content";
import { scheduleEntryAction } from "../actions/releases";
import { reportProblem } from "../actions/report";
import { confirmChange } from "../impact/confirm-change";
import { publishEntry, showAllAction } from "../impact/publish-entry";
import { describeRelease, describeUnpublishing } from "../shell/describe-release";
import { entryPath, historyPath } from "../shell/paths";
import { type ShownStage, useShell } from "../shell/shell-context";
import { useReleaseToast } from "../shell/use-release-toast";
import { chooseStage } from "./lazy-questions";
import { subjectOf } from "./subject";

/** An entry as a list shows it. */
export interface Shown {
  readonly id: string;
  readonly title: string;
  readonly revision: string;
  readonly status: Status;
  /** Its status on each stage before the last. */
  readonly earlier?: readonly Status[];
  readonly isMoved?: boolean;
  readonly isPinned?: boolean;
  readonly hasChildren?: boolean;
}

export interface Destination {
  readonly parent?: string | null;
  readonly field?: string;
  readonly position?: Position;
}

/** Resolves to the failure, if there was one, for a dialog to display. */
export type Attempt = Promise<Failure | undefined>;

/** What an author can do to an entry. Each command asks what it must, reloads the list, and tells how it went. */
export interface EntryCommands {
  /** Whether the author's roles allow it, for the list's type. */
  may(permission: Verb | "manage-access"): boolean;
  open(entry: Shown): void;
  editAccess(entry: Shown): Promise<void>;
  copy(entry: Shown, subtree?: boolean): Promise<void>;
  move(entry: Shown, to: Destination): Promise<void>;
  remove(entry: Shown): Promise<void>;
  publish(entry: Shown, subtree?: boolean): Promise<void>;
  publishMove(entry: Shown): Promise<void>;
  unpublish(entry: Shown, backTo?: ShownStage): Promise<void>;
  schedule(entry: Shown): Promise<void>;
  addToRelease(entry: Shown): Promise<void>;
  showHistory(entry: Shown): void;
  tryMove(entry: Shown, to: Destination): Attempt;
  attempt<Value>(request: Promise<Outcome<Value>>, onDone: (value: Value) => void): Attempt;
}

interface List {
  /** Without it, a command is offered if the author may use it on any type. */
  readonly type?: string;
  /** Its entries are pages. */
  readonly isPages?: boolean;
  /** It is a child list, whose changes are published with its owner. */
  readonly isOwned?: boolean;
  /** Its entity publishes on save. */
  readonly isAutomatic?: boolean;
  reload(unfold?: string | null): unknown;
}

export function useEntryCommands({
  type,
  isPages = false,
  isOwned,
  isAutomatic,
  reload,
}: List): EntryCommands {
  const router = useRouter();
  const shell = useShell();
  const toastRelease = useReleaseToast();

  async function attempt<Value>(
    request: Promise<Outcome<Value>>,
    onDone: (value: Value) => void,
    unfold?: string | null,
  ): Attempt {
    return conclude(await settle(request), onDone, unfold);
  }

  /** Without an outcome, the author has cancelled. */
  async function conclude<Value>(
    outcome: Outcome<Value> | undefined,
    onDone: (value: Value) => void,
    unfold?: string | null,
  ): Attempt {
    if (!outcome) return undefined;
    if (outcome.ok || !["failed", "unauthenticated"].includes(outcome.code)) await reload(unfold);
    return outcome.ok ? void onDone(outcome.value) : outcome;
  }

  async function show(attempted: Attempt): Promise<void> {
    const failure = await attempted;
    if (failure) reportProblem(failure, router.push);
  }

  async function publishMove({ id, title }: Shown): Promise<void> {
    const stage = await chooseStage(shell.stages, `the move of “${title}”`);
    if (!stage) return;
    const outcome = await confirmChange({
      title: `Publish the move of “${title}”`,
      submitLabel: "Publish",
      send: (request) => publishMoveAction({ ...request, id, stage: stage.key }),
    });
    await show(conclude(outcome, () => toastRelease(`Published the move of “${title}”.`, { stage })));
  }

  async function restore({ id, title }: Shown): Promise<void> {
    const part = await loadPart(import("../trash/toast-restored"));
    if (!part) return;
    await show(
      attempt(restoreAction({ id }), ({ links }) => part.toastRestored(`“${title}” as a draft`, [links])),
    );
  }

  function tryMove(entry: Shown, to: Destination): Attempt {
    const isPending = entry.status !== "draft" && !isOwned && !isAutomatic;
    const action = isPending ? { label: "Publish the move", run: () => publishMove(entry) } : undefined;
    const request = moveAction({ id: entry.id, baseRevision: entry.revision, ...to });
    return attempt(request, () => toast(`Moved “${entry.title}”.`, { action }), to.parent);
  }

  function explainDeletion({ status, hasChildren }: Shown): string {
    const when = isOwned ? "once the entry that holds it is published" : "at once";
    const below = isPages && hasChildren ? " with every page below it" : "";
    return `It goes to the trash${below}${status === "draft" ? "" : `, and visitors stop seeing it ${when}`}. You can restore it from there.`;
  }

  return {
    ...{ attempt, tryMove, publishMove },
    may: (permission) =>
      permission === "manage-access" ? !isOwned && shell.may(permission) : shell.may(permission, type),
    async editAccess(entry) {
      await (await loadPart(import("../access/access-dialog")))?.editAccess(entry);
      reload();
    },
    open: ({ id }) => router.push(entryPath(id)),
    move: (entry, to) => show(tryMove(entry, to)),
    copy: ({ id }, subtree) =>
      show(
        attempt(copyAction({ id, subtree }), (draft) =>
          toast(`Made “${draft.title}”.`, {
            action: { label: "Open", run: () => router.push(entryPath(draft.id)) },
          }),
        ),
      ),
    async remove(entry) {
      const { id, title, revision } = entry;
      const outcome = await confirmChange({
        title: `Delete “${title}”?`,
        submitLabel: "Delete",
        isDangerous: true,
        explanation: explainDeletion(entry),
        send: (request) => deleteAction({ ...request, ids: [id], baseRevisions: { [id]: revision } }),
      });
      if (outcome?.ok === false && outcome.code === "in-use")
        return (await loadPart(import("./in-use-dialog")))?.showBlockers(subjectOf(entry), outcome);
      const action = { label: "Restore", run: () => restore(entry) };
      await show(
        conclude(outcome, ({ changedStages }) =>
          (changedStages.length > 0 ? toastRelease : toast)(`Moved “${title}” to the trash.`, { action }),
        ),
      );
    },
    async publish(entry, subtree = false) {
      const stage = await chooseStage(shell.stages, subjectOf(entry).name);
      if (!stage) return;
      await show(
        conclude(await publishEntry(entry, subtree, stage), (made) =>
          toastRelease(describeRelease(made, entry.title, subtree, stage), {
            stage,
            action: showAllAction(made, router.push),
          }),
        ),
      );
    },
    showHistory: ({ id }) => router.push(historyPath(id)),
    async addToRelease(entry) {
      await (await loadPart(import("../releases/add-to-release")))?.addToRelease(subjectOf(entry));
      reload();
    },
    async schedule(entry) {
      const { id, title, revision } = entry;
      const wanted = await (await loadPart(import("../releases/schedule-dialog")))?.askForSchedule(title);
      if (!wanted) return;
      const outcome = await confirmChange({
        title: `Schedule “${title}”`,
        submitLabel: "Schedule",
        explanation: "This is what it will do, as things stand now.",
        takesAlong: wanted.action === "publish",
        send: (request) =>
          scheduleEntryAction({ ...request, ...wanted, stage: wanted.stage.key, id, baseRevision: revision }),
      });
      await show(conclude(outcome, () => toast(`Scheduled “${title}”.`)));
    },
    async unpublish({ id, title }, first = shell.stages[0] as ShownStage) {
      const outcome = await confirmChange({
        title: `Unpublish “${title}”?`,
        submitLabel: "Unpublish",
        isDangerous: true,
        explanation: `Visitors stop seeing ${isPages ? "this page and any pages below it" : "it"}. Drafts stay, and can be published again.`,
        backTo: { stages: shell.stages, first },
        send: (request) => unpublishAction({ ...request, ids: [id], subtree: true }),
      });
      await show(
        conclude(outcome, (made) =>
          toastRelease(describeUnpublishing(made.result, title), {
            action: showAllAction(made, router.push),
          }),
        ),
      );
    },
  };
}
