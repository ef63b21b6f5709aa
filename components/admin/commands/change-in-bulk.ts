import type { StageCommand } from "#lib/apps/bulk";
import type { BulkPreview } from "#lib/apps/preview-bulk";
import { previewBulkAction } from "../actions/content";
import { report } from "../actions/report";
import { type Change, confirmChange } from "../impact/confirm-change";
import type { ShownStage } from "../shell/shell-context";
import { toastRelease } from "../shell/use-release-toast";
import { type Progress, reportProgress, runBatches } from "./bulk";
import type { Handled } from "./subject";

/** What the author has agreed to. */
interface Order extends BulkPreview {
  readonly ids: readonly string[];
  readonly stage: string | undefined;
}

/**
 * Shows what a command would do to a selection, if that is more than the selection, and carries it out in batches. If
 * something changes meanwhile, it stops and asks again about the rest.
 */
export async function changeInBulk(
  command: StageCommand,
  selected: readonly string[],
  question: Omit<Change<Order>, "send">,
  stages: readonly ShownStage[],
  stage?: string,
): Promise<Handled> {
  const label = question.submitLabel;
  const all = new Set(selected);
  const progress: Progress = { done: [], failures: [] };
  let rest = selected;
  for (let hasChanged = false; rest.length > 0; hasChanged = true) {
    const outcome = await confirmChange({ ...question, hasChanged, send: senderFor(command, rest, stage) });
    if (!outcome?.ok) {
      if (outcome) report(outcome);
      if (progress.done.length === 0) return [];
      progress.halt = "The rest is unchanged.";
      break;
    }
    const order = outcome.value.result;
    for (const id of order.ids) all.add(id);
    const refused = new Set(order.failures.map(({ id }) => id));
    const ids = order.ids.filter((id) => !refused.has(id));
    const made = await runBatches(label, { command, stage: order.stage, confirmed: order.effects }, ids);
    progress.done.push(...made.done);
    progress.failures = [...order.failures, ...made.failures];
    progress.halt = made.halt;
    const done = new Set(progress.done);
    rest = made.isUnconfirmed ? selected.filter((id) => !done.has(id)) : [];
  }
  await reportProgress(label, progress, all.size, (message) =>
    toastRelease(stages, message, { stage: stages.find(({ key }) => key === stage) }),
  );
  return progress.done;
}

/** A selection is too large for one request to change, so this only finds out whether it may go ahead. */
function senderFor(
  command: StageCommand,
  ids: readonly string[],
  fixedStage?: string,
): Change<Order>["send"] {
  return async ({ alongside, stage = fixedStage, confirmed, dryRun, listsAll }) => {
    const outcome = await previewBulkAction({ command, ids: [...ids], alongside, stage, listsAll });
    if (!outcome.ok) return outcome;
    const { impact, failures } = outcome.value;
    const isAgreed = confirmed === undefined ? !impact.needsConfirmation : confirmed === impact.fingerprint;
    if (dryRun || !isAgreed) return { ok: true, value: { isDone: false, impact, leftOut: failures } };
    const result = { ...outcome.value, ids: [...new Set([...alongside, ...ids])], stage };
    return { ok: true, value: { isDone: true, result, changedStages: [] } };
  };
}
