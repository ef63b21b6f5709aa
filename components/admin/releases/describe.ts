import { describeInstant } from "#lib/plans/describe-instant";
import type { PlanSummary } from "#lib/plans/list-plans";
import type { ReleaseSummary } from "#lib/publishing/list-releases";

/** What a plan will do and when, or how it went. */
export function describeTiming({
  state,
  at,
  timeZone,
  action,
  isPinned,
  error,
  stageLabel,
}: PlanSummary): string {
  const when = at && describeInstant(at, timeZone ?? "UTC");
  if (state === "open") return "Not scheduled.";
  if (state === "done") return "Carried out.";
  if (state === "failed") return `It failed on ${when}, and changed nothing. ${error}`;
  if (action === "delete") return `To be deleted on ${when}.`;
  if (action === "unpublish")
    return `To be ${stageLabel ? `taken off ${stageLabel}` : "unpublished"} on ${when}.`;
  return `To be published${stageLabel ? ` to ${stageLabel}` : ""} on ${when}, ${isPinned ? "as it was when it was scheduled" : "with whatever is newest then"}.`;
}

export function titleOfRelease({
  name,
  undoes,
  isCancelling,
  sample,
  published,
  unpublished,
}: ReleaseSummary): string {
  const others = published + unpublished - 1;
  const contents = `${sample ?? "A deleted entry"}${others > 0 ? ` and ${others} more` : ""}`;
  return name ?? (undoes ? `${isCancelling ? "Cancellation" : "Rollback"} of release ${undoes}` : contents);
}
