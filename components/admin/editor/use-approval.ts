import { useAnswer } from "#components/ui/services";
import type { DraftState } from "#lib/content/draft-state";
import { NO_REVISION } from "#lib/content/ids";
import type { Approval } from "#lib/review/read";
import { readApprovalAction } from "../actions/review";
import type { EditedEntry } from "./editor-context";

export interface EditedApproval {
  /** Undefined unless the entry needs approval. It may be about an earlier revision while the next answer loads. */
  readonly state: Approval | undefined;
  reload(): void;
}

export function useApproval({ id, approval }: EditedEntry, { revision, status }: DraftState): EditedApproval {
  const { outcome, reload } = useAnswer(
    approval && revision !== NO_REVISION ? { id, revision, status } : undefined,
    readApprovalAction,
  );
  return { state: outcome?.ok ? outcome.value : approval, reload };
}
