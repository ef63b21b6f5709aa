import { hashOf } from "#lib/content/hash";
import { idsOf } from "#lib/content/point-heads";
import type { Context } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { DRAFT } from "#lib/publishing/stages";
import { describeDiff, type Diff, type Selection } from "./describe";
import { type Impact, LISTED_ENTRIES } from "./impact";
import { type Recorder, withRecorder } from "./recorder";
import { type StageDiff, StageWatch } from "./stage-watch";

export interface MeasureOptions {
  readonly selection: Selection;
  /** The stage that the change takes its content from, if it can take missing entries along. */
  readonly source?: string | undefined;
  /** The most entries of each list. */
  readonly limit?: number | undefined;
  /** Refuses a missing parent at once, as an operation does that is not measured. */
  readonly isStrict?: boolean;
}

export interface Measured<Result> {
  readonly result: Result;
  readonly impact: Impact;
  /** A short hash for each thing that the change does, for a change that is confirmed whole and made in batches. */
  effects(): string[];
}

type Work<Result> = (context: Context) => Promise<Result>;

/** Does some work, finds its impact, and rolls it back. */
export function tryOut<Result>(
  context: Context,
  options: MeasureOptions,
  work: Work<Result>,
): Promise<Measured<Result>> {
  return rolledBack(context, (inner) => measure(inner, options, true, work));
}

/** Does some work and finds its impact. The work is kept only if that has no refusal, and is accepted. */
export async function keepIf<Result>(
  context: Context,
  options: MeasureOptions,
  work: Work<Result>,
  accepts: (measured: Measured<Result>) => boolean,
): Promise<Measured<Result> & { readonly isKept: boolean }> {
  return undoing(
    context,
    async (inner) => {
      const measured = await measure(inner, options, false, work);
      return { ...measured, isKept: measured.impact.refusal === null && accepts(measured) };
    },
    ({ isKept }) => !isKept,
  );
}

/** Gives the result of work that leaves nothing behind. */
export function rolledBack<Result>(context: Context, work: Work<Result>): Promise<Result> {
  return undoing(context, work, () => true);
}

async function undoing<Result>(
  context: Context,
  work: Work<Result>,
  isUndone: (result: Result) => boolean,
): Promise<Result> {
  const undo = new Error("This work is rolled back.");
  let result: Result | undefined;
  await inTransaction(context, async (inner) => {
    result = await work(inner);
    if (isUndone(result)) throw undo;
  }).catch((error: unknown) => {
    if (error !== undo) throw error;
  });
  return result as Result;
}

/** The impact is read from the stages before and after the real operation, so it can't differ from what that does. */
async function measure<Result>(
  context: Context,
  { selection, source, limit = LISTED_ENTRIES, isStrict = false }: MeasureOptions,
  isTrial: boolean,
  work: Work<Result>,
): Promise<Measured<Result>> {
  const watches = new Map<string, StageWatch>();
  const recorder: Recorder = {
    isTrial,
    limit,
    goesOnWithoutParent: !isStrict,
    deleted: [],
    restored: [],
    cleared: [],
    beforeRelease(inner, stage, put, remove) {
      const watch = watches.get(stage) ?? new StageWatch(stage, source);
      watches.set(stage, watch);
      return watch.beforeRelease(inner, put, remove);
    },
  };
  const result = await work(withRecorder(context, recorder));
  const { scheduled, cleared, deleted, restored, refusal = null } = recorder;
  if (scheduled) return { result, impact: scheduled, effects: () => [scheduled.fingerprint] };

  const stages: StageDiff[] = [];
  for (const { name } of context.topology.stages) {
    const watch = watches.get(name);
    if (watch) stages.push(await watch.compare(context, cleared));
  }
  const gone = new Set(deleted);
  const lost = cleared.filter(({ user }) => user.stage === DRAFT && !gone.has(user.id));
  const diff = { stages, deleted, restored, lost, refusal };
  const impact = {
    ...(await describeDiff(context, diff, selection, limit)),
    fingerprint: fingerprintOf(diff),
  };
  return { result, impact, effects: () => effectsOf(diff).map((effect) => hashOf(effect).slice(0, 10)) };
}

/** Each entry that is touched, with the content that it gets. */
function effectsOf({ stages, deleted, restored, lost }: Diff): string[] {
  const drafts = [...deleted, ...restored, ...lost.map(({ user }) => user.id)].map((id) => `${DRAFT} ${id}`);
  const published = stages.flatMap(({ stage, given, appearing, changing, disappearing, lost }) => {
    const losing = new Set(lost.map(({ user }) => user.id));
    // Clearing a link runs the computed fields, which may give another result each time.
    const isCleared = (id: string): boolean => deleted.length > 0 && losing.has(id);
    const put = [...appearing, ...changing].filter((id) => !isCleared(id));
    return [
      ...put.map((id) => `${stage} ${id} ${given.get(id)}`),
      ...[...disappearing, ...losing].map((id) => `${stage} ${id}`),
    ];
  });
  return [...new Set([...drafts, ...published])];
}

function fingerprintOf(diff: Diff): string {
  const rest = diff.stages.flatMap(({ stage, after, disappearing, moving, missing }) => [
    ...disappearing.map((id) => `${stage} ${id} disappears`),
    ...moving.map((id) => `${stage} ${id} moves to ${after.get(id)?.url}`),
    ...idsOf(missing).map((id) => `${stage} ${id} is missing`),
  ]);
  return hashOf([...effectsOf(diff), ...diff.deleted.map((id) => `${id} is deleted`), ...rest].sort());
}
