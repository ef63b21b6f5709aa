import { heads } from "#db/schema/content";
import { auditEntries } from "#lib/audit/record";
import { changing } from "#lib/cache/changing";
import { withComputedValues } from "#lib/content/fill-computed";
import { areOn, type Head } from "#lib/content/heads";
import { newId } from "#lib/content/ids";
import { idsOf, pointHeads, removeHeads, type Version } from "#lib/content/point-heads";
import { recorderOf } from "#lib/impact/recorder";
import { announce } from "#lib/jobs/announce";
import type { Context } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { reindexEntries } from "#lib/search/reindex";
import { checkStage } from "./check-stage";
import { recordFormerAddresses } from "./former-addresses";
import { lockStages, type Origin, recordRelease } from "./record-release";
import { LIVE, type PublicStage, stageNamed, stagesBackTo } from "./stages";

/** What a release did. Without anything to change, no release is made and `number` is null. */
export interface Release {
  readonly number: number | null;
  readonly published: number;
  readonly unpublished: number;
}

export const NO_RELEASE: Release = { number: null, published: 0, unpublished: 0 };

export interface Changes {
  readonly put?: readonly Version[];
  readonly remove?: readonly string[];
}

/** Makes a release on each of the stages in turn. It gives that of the furthest stage that changed. */
export async function releaseThrough(
  context: Context,
  stages: readonly PublicStage[],
  changesOn: (stage: string) => Promise<Changes & { readonly origin?: Origin }>,
  origin?: Origin,
): Promise<Release> {
  const group = newId();
  const made = new Map<PublicStage, Release>();
  for (const stage of stages) {
    const changes = await changesOn(stage.name);
    made.set(
      stage,
      await applyRelease(context, stage.name, changes, { ...origin, ...changes.origin, group }),
    );
  }
  return (
    stagesBackTo(context)
      .map((stage) => made.get(stage))
      .find((one) => one?.number) ?? NO_RELEASE
  );
}

/** The only way in which a public stage changes. It throws, and so rolls back, rather than break the tree. */
export async function applyRelease(
  context: Context,
  stage: string,
  { put: given = [], remove = [] }: Changes,
  origin: Origin = {},
): Promise<Release> {
  await lockStages(context);
  if (given.length + remove.length === 0) return NO_RELEASE;
  const recorder = recorderOf(context);
  await recorder?.beforeRelease(context, stage, given, remove);
  const put = origin.isCancelling ? given : await withComputedValues(context, stage, given);
  const before = await findPlacements(context, stage, [...idsOf(put), ...remove]);
  const changed = put.filter(({ id, hash }) => before.get(id)?.hash !== hash);
  const removed = remove.flatMap((id) => before.get(id) ?? []);
  if (changed.length + removed.length === 0) return NO_RELEASE;

  const work = (): Promise<Release> => carryOut(context, stage, origin, { changed, removed, before, put });
  return recorder?.isTrial ? work() : changing(context, stage, idsOf([...changed, ...removed]), work);
}

interface Moves {
  readonly changed: readonly Version[];
  readonly removed: readonly Placement[];
  readonly before: ReadonlyMap<string, Placement>;
  readonly put: readonly Version[];
}

async function carryOut(
  context: Context,
  stage: string,
  origin: Origin,
  { changed, removed, before, put }: Moves,
): Promise<Release> {
  const where = context.topology.stages.length > 1 ? ` on ${stageNamed(context, stage).label}` : "";
  await pointHeads(context, stage, changed);
  await removeHeads(context, stage, idsOf(removed));
  const recorder = recorderOf(context);
  const placed = (message: string): string => (where ? `${message} The problem is${where}.` : message);
  const onMissingParent = (message: string): void => {
    if (!recorder?.goesOnWithoutParent) throw new Refusal("bad-release", message);
    recorder.refusal ??= placed(message);
    recorder.isTrial = true;
  };
  await checkStage(context, stage, { changed, removed, before }, onMissingParent).catch((error: unknown) => {
    throw where && isRefusal(error) ? new Refusal(error.code, placed(error.message), error.problems) : error;
  });
  const number = await recordRelease(context, stage, { group: newId(), ...origin }, [
    ...changed.map(({ id, revision }) => ({
      entry: id,
      from: before.get(id)?.revision ?? null,
      to: revision,
    })),
    ...removed.map(({ id, revision }) => ({ entry: id, from: revision, to: null })),
  ]);
  const release = { number, published: changed.length, unpublished: removed.length };
  if (recorder?.isTrial) return release;

  if (stage === LIVE) await reindexEntries(context, idsOf([...changed, ...removed]), changed);
  // No visitor has seen the addresses that a cancellation takes back.
  if (!origin.isCancelling)
    await recordFormerAddresses(context, { stage, number }, [...before.values()], put);
  const detail = `Release ${number}${where}${origin.undoes ? `, rolling back release ${origin.undoes}` : ""}`;
  await auditEntries(context, "published", changed, detail);
  await auditEntries(context, "unpublished", removed, detail);
  await announce(context, "published", stage, changed);
  await announce(context, "unpublished", stage, removed);
  return release;
}

/** A head without its data. */
export type Placement = Pick<Head, "id" | "type" | "title" | "revision" | "hash" | "parent" | "slug">;

export async function findPlacements(
  { db }: Context,
  stage: string,
  ids: string[],
): Promise<Map<string, Placement>> {
  const { id, type, title, revision, hash, parent, slug } = heads;
  const found = await db
    .select({ id, type, title, revision, hash, parent, slug })
    .from(heads)
    .where(areOn(stage, ids));
  return new Map(found.map((placement) => [placement.id, placement]));
}
