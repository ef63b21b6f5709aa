import { useEffect, useEffectEvent, useState } from "react";
import { useAnswer } from "#components/ui/services";
import type { DraftState } from "#lib/content/draft-state";
import { NO_REVISION } from "#lib/content/ids";
import type { StageState } from "#lib/publishing/read-stages";
import { readStagesAction } from "../actions/content";
import { type ShownStage, useShell } from "../shell/shell-context";

const POLL_MS = 1500;

/** How the edited entry stands on the stages. */
export interface EditedStages {
  /** Empty where the one stage is served by the author, and the status says all. */
  readonly states: readonly (ShownStage & StageState)[];
  /** The first stage that lacks the draft. */
  readonly next: ShownStage;
  /** It differs after each `reload`, and whenever the entry's status has changed. */
  readonly publishingKey: string;

  /** To be called after whatever may have changed a stage. */
  reload(): void;
}

export function useStages(
  id: string,
  { revision, status }: Pick<DraftState, "revision" | "status">,
  isSaved: boolean,
): EditedStages {
  const { stages } = useShell();
  const isStaged = stages.length > 1 || stages.some(({ hasInstances }) => hasInstances);
  const { outcome, reload } = useAnswer(
    isStaged && revision !== NO_REVISION ? { id, revision, status } : undefined,
    readStagesAction,
  );
  const [reloads, setReloads] = useState(0);
  const known = outcome?.ok ? outcome.value : [];
  const states = stages.flatMap((stage) =>
    known.filter(({ key }) => key === stage.key).map((state) => ({ ...stage, ...state })),
  );
  const isOnItsWay = states.some(({ awaited }) => awaited.length > 0);
  const poll = useEffectEvent(() => document.hidden || reload());
  useEffect(() => {
    const timer = isOnItsWay ? setInterval(poll, POLL_MS) : undefined;
    return () => clearInterval(timer);
  }, [isOnItsWay]);
  // A draft that has changed since the answer starts at the first stage, so that no click carries it further unseen.
  const isCurrent = isSaved && states.some((state) => state.draft === revision);
  const next = isCurrent
    ? (states.find((state) => state.status !== "published") ?? stages.at(-1))
    : stages[0];
  return {
    states,
    next: next as ShownStage,
    publishingKey: `${status} ${reloads}`,
    reload() {
      reload();
      setReloads((count) => count + 1);
    },
  };
}
