import type { Version } from "#lib/content/point-heads";
import type { Use } from "#lib/content/usage";
import type { Caller, Context } from "#lib/operations/operation";
import type { Impact } from "./impact";

/** What the steps of an operation tell while its impact is measured. It travels in the context. */
export interface Recorder {
  /** The work will be rolled back, so releases skip the search index, the caches, the log and the listeners. */
  isTrial: boolean;
  /** Whether a release notes a missing parent in `refusal` and goes on, so that all that is missing can be listed. */
  readonly goesOnWithoutParent: boolean;
  refusal?: string;
  readonly deleted: string[];
  readonly restored: string[];
  /** The links that a deletion has cleared, in drafts and on the stages. */
  readonly cleared: Use[];
  /** An operation that schedules changes no stage now. This is what it will do at its time. */
  scheduled?: Impact;
  /** The most entries to list. */
  readonly limit: number;
  /** Looks at a stage before a release puts these versions on it, and removes these entries. */
  beforeRelease(
    context: Context,
    stage: string,
    put: readonly Version[],
    remove: readonly string[],
  ): Promise<void>;
}

export function recorderOf(caller: Caller & { readonly recorder?: Recorder }): Recorder | undefined {
  return caller.recorder;
}

/** Without a recorder, the work that is done with the result is no part of any impact. */
export function withRecorder(context: Context, recorder: Recorder | undefined): Context {
  return Object.assign({ ...context }, { recorder });
}

/** A deletion also changes drafts, which no release tells of. */
export function recordDeletion(caller: Caller, ids: readonly string[], cleared: readonly Use[]): void {
  const recorder = recorderOf(caller);
  for (const id of ids) recorder?.deleted.push(id);
  for (const use of cleared) recorder?.cleared.push(use);
}
