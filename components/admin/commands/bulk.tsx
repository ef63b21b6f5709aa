import { ask, showDialog } from "#components/ui/ask";
import { FormDialog } from "#components/ui/dialog";
import { Notice } from "#components/ui/notice";
import { toast } from "#components/ui/toast";
import type { BulkCommand, BulkFailure } from "#lib/apps/bulk";
import { settle } from "#lib/operations/outcome";
import { runBulkAction } from "../actions/apps";
import { count } from "../shell/count";
import styles from "./commands.module.css";
import type { Handled } from "./subject";

const BATCH = 25;

export interface Progress {
  done: string[];
  failures: BulkFailure[];
  /** Why it ended early. */
  halt?: string | undefined;
  /** It ended because a batch would have done something that the author had not confirmed. */
  isUnconfirmed?: boolean;
}

interface Order {
  readonly command: BulkCommand;
  readonly stage?: string | undefined;
  readonly confirmed?: string[];
}

/** Carries out a command in batches, behind a progress bar that can stop it, and reports what was refused. */
export async function runInBulk(
  label: string,
  command: BulkCommand,
  ids: readonly string[],
): Promise<Handled> {
  const progress = await runBatches(label, { command }, ids);
  await reportProgress(label, progress, ids.length);
  return progress.done;
}

export async function runBatches(label: string, order: Order, ids: readonly string[]): Promise<Progress> {
  const progress: Progress = { done: [], failures: [] };
  await runPass(label, order, ids, ids.length, progress);
  // One entry may have stood in another's way, and be gone or published by now.
  for (
    let before = 0;
    typeof order.command === "string" &&
    progress.done.length > before &&
    progress.failures.length > 0 &&
    !progress.halt;
  ) {
    before = progress.done.length;
    await runPass(
      label,
      order,
      progress.failures.splice(0).map(({ id }) => id),
      ids.length,
      progress,
    );
  }
  showDialog();
  return progress;
}

export async function reportProgress(
  label: string,
  { done, failures, halt }: Progress,
  total: number,
  /** For a command that changes a stage. Instances may lack even the part that is done. */
  announceRelease?: (message: string) => void,
): Promise<void> {
  const message = `${label}: done for ${count(done.length, "entry", "entries")}.`;
  if (done.length === total) return (announceRelease ?? toast)(message);
  await ask((close) => (
    <FormDialog
      title={`${label}: done for ${done.length.toLocaleString("en")} of ${total.toLocaleString("en")}`}
      onClose={close}
    >
      {halt && <Notice tone="warning">{halt}</Notice>}
      {failures.length > 0 && (
        <ul aria-label="Refused" className={styles.list}>
          {failures.map(({ id, title, message }) => (
            <li key={id}>
              <strong>{title}</strong> <small>{message}</small>
            </li>
          ))}
        </ul>
      )}
    </FormDialog>
  ));
  if (done.length > 0) announceRelease?.(message);
}

async function runPass(
  label: string,
  order: Order,
  ids: readonly string[],
  total: number,
  progress: Progress,
): Promise<void> {
  for (let start = 0; start < ids.length && !progress.halt; start += BATCH) {
    const value = progress.done.length + progress.failures.length;
    showDialog(
      <FormDialog
        title={label}
        closeLabel="Stop"
        onClose={() => (progress.halt = "You stopped it. The rest is unchanged.")}
      >
        <progress aria-label={label} className={styles.progress} value={value} max={total} />
        <p>
          {value.toLocaleString("en")} of {total.toLocaleString("en")}. Keep this window open.
        </p>
      </FormDialog>,
    );
    const batch = ids.slice(start, start + BATCH);
    const outcome = await settle(runBulkAction({ ...order, ids: batch }));
    if (!outcome.ok)
      return void (progress.halt = `${outcome.message} Some of the next ${batch.length} may be done too.`);
    progress.done.push(...batch.filter((id) => !outcome.value.some((failure) => failure.id === id)));
    progress.failures.push(...outcome.value);
    const unconfirmed = outcome.value.find(({ isUnconfirmed }) => isUnconfirmed);
    if (unconfirmed) Object.assign(progress, { halt: unconfirmed.message, isUnconfirmed: true });
  }
}
