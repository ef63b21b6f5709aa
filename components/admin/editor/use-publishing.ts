import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import { loadPart } from "#components/ui/load-part";
import { toast } from "#components/ui/toast";
import { NO_REVISION } from "#lib/content/ids";
import type { DraftSession, DraftView } from "#lib/editing/draft-session";
import type { Failure } from "#lib/operations/outcome";
import type { Problem } from "#lib/operations/refusal";
import { publishEntry, showAllAction } from "../impact/publish-entry";
import { describeRelease } from "../shell/describe-release";
import { entryPath, withQuery } from "../shell/paths";
import { type ShownStage, useShell } from "../shell/shell-context";
import { useReleaseToast } from "../shell/use-release-toast";
import type { EditedEntry } from "./editor-context";
import type { EditedApproval } from "./use-approval";
import type { EditedInput } from "./use-edited-input";
import type { Place } from "./use-place";
import type { EditedStages } from "./use-stages";

export interface Publishing {
  readonly isPending: boolean;
  /** What stands in the way, once the author has tried. */
  readonly listed: readonly Problem[];
  /** Those, and what the server has to say about a field at any time. */
  readonly shown: readonly Problem[];
  /** Where the main button leads. */
  readonly target: ShownStage;
  /** The next step is to ask for approval, or to wait for that. */
  readonly approvalStep: "ask" | "wait" | undefined;
  publish(subtree: boolean, stage?: ShownStage): void;
  askForApproval(): void;
  /** Checks an entry of a child list, and goes back to its owner. */
  finish(): void;
}

interface Parts {
  entry: EditedEntry;
  session: DraftSession;
  view: DraftView;
  place: Place;
  input: EditedInput;
  stages: EditedStages;
  approval: EditedApproval;
}

export function usePublishing({ entry, session, view, place, input, stages, approval }: Parts): Publishing {
  const { id, noun, urls, trail } = entry;
  const last = useShell().stages.at(-1) as ShownStage;
  const mayPublish = useShell().may("publish", entry.type);
  const target = entry.publishing === "save" ? last : stages.next;
  const router = useRouter();
  const toastRelease = useReleaseToast();
  const [isPending, startTransition] = useTransition();
  const [isChecking, setChecking] = useState(place.beganAtProblem);
  // Some problems show only in a release, so they stand until the draft next changes.
  const [refused, setRefused] = useState<{ revision: string; problems: readonly Problem[] }>();

  function leadTo([first]: readonly Problem[]): void {
    setChecking(true);
    place.goTo(first?.path.join(".") ?? "");
  }

  /** Saves, and says whether the draft is fit to go on. An untouched new entry is not stored just to be refused. */
  async function isReady(): Promise<boolean> {
    if (!(await input.isComplete())) {
      setChecking(true);
      return false;
    }
    await session.flush();
    const { saved, slugError, isSaved } = session.getView();
    if (slugError) place.goTo("slug");
    else if (!isSaved) toast(`The ${noun} can’t go on until your changes are saved.`, { isError: true });
    else {
      // What was in the way may have been another entry, which has changed since.
      if (saved.problems.length > 0) await session.refresh();
      const { problems } = session.getView().saved;
      if (problems.length === 0) return session.create();
      leadTo(problems);
    }
    return false;
  }

  async function publish(subtree: boolean, stage: ShownStage): Promise<void> {
    if (!(await isReady())) return;
    const { revision, title } = session.getView().saved;
    const outcome = await publishEntry({ id, title, revision }, subtree, stage);
    if (!outcome) return;
    await session.refresh();
    stages.reload();
    if (!outcome.ok) return explain(outcome, revision);
    setChecking(false);
    setRefused(undefined);
    const visit =
      urls && stage.isServed
        ? { label: "View", run: () => open(withQuery(urls.live, { stage: stage.key })) }
        : undefined;
    toastRelease(describeRelease(outcome.value, title, subtree, stage), {
      stage,
      action: showAllAction(outcome.value, router.push) ?? visit,
    });
  }

  function explain({ message, problems }: Failure, revision: string): void {
    const own = problems.filter(({ entry }) => entry === id);
    setRefused({ revision, problems: own });
    if (own.length > 0) return leadTo(own);
    const [{ entry, path } = {}] = problems;
    const action = entry
      ? { label: "Go there", run: () => router.push(entryPath(entry, { problem: path })) }
      : undefined;
    toast(message, { isError: true, action });
  }

  async function askForApproval(): Promise<void> {
    if (!(await isReady())) return;
    await (await loadPart(import("./ask-for-review")))?.askForReview(id, session.getView().saved);
    approval.reload();
  }

  async function finish(): Promise<void> {
    const { saved, isSaved } = session.getView();
    const isUntouched = isSaved && !input.pending.isUploading && input.pending.problems().length === 0;
    if ((saved.revision === NO_REVISION && isUntouched) || (await isReady()))
      router.push(trail.at(-1)?.href ?? "");
  }

  const { problems, warnings = [], revision } = view.saved;
  const known = view.isSaved && approval.state?.draft === revision ? approval.state : undefined;
  const isWaiting = known?.review?.state === "waiting" && known.review.isCurrent;
  const isBarred = entry.approval && !known?.mayBePublished && (target.key === last.key || !mayPublish);
  const all = [...input.problems, ...problems, ...(refused?.revision === revision ? refused.problems : [])];
  const listed = isChecking
    ? [...new Map(all.map((one) => [`${one.path.join(".")} ${one.message}`, one])).values()]
    : [];
  return {
    isPending,
    listed,
    shown: [
      ...input.problems,
      ...(view.failure?.problems ?? []),
      ...warnings,
      ...listed,
      ...problems.filter(({ showAtOnce }) => showAtOnce),
    ],
    target,
    publish: (subtree, stage = target) => startTransition(() => publish(subtree, stage)),
    approvalStep: isBarred ? (isWaiting ? "wait" : "ask") : undefined,
    askForApproval: () => void askForApproval(),
    finish: () => startTransition(finish),
  };
}
