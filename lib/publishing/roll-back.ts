import { and, count, eq, inArray, not, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { isAnyOf, queryRows } from "#db/database";
import { deletions } from "#db/schema/content";
import { releaseItems, releases } from "#db/schema/releases";
import { permitReach } from "#lib/access/permit";
import { idsOf, type Version } from "#lib/content/point-heads";
import { restore } from "#lib/content/restore";
import { lockTree } from "#lib/content/tree";
import { findRevisions } from "#lib/history/find-revision";
import { recorderOf } from "#lib/impact/recorder";
import { type Caller, type Context, defineOperation } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { isVoid, lockStages, positionOf } from "./record-release";
import { findPlacements, NO_RELEASE, type Release, releaseThrough } from "./release";
import { publicStage, type PublicStage, stageNamed, stagesBackTo } from "./stages";

/** What the entry in a row of release_items had before, passing over releases that were cancelled. */
const revisionBefore = sql<string | null>`(
  select case when is_void then from_revision_id else to_revision_id end from (
    select item.*, number = release_items.number or ${isVoid} as is_void
    from ${releaseItems} item join ${releases} using (stage, number)
    where stage = release_items.stage and entry_id = release_items.entry_id and number <= release_items.number) earlier
  order by is_void, case when is_void then number else -number end limit 1)`;

/**
 * Puts each entry of a release back as the stage had it before, in a new release. So it does with the releases that the
 * same change made on other stages. Drafts stay as they are. The result is the new release on the stage that is named.
 */
export const rollBack = defineOperation({
  input: z.object({ number: z.int32().min(1), stage: publicStage }),
  permission: "publish",
  async run({ number, stage }, context) {
    await lockTree(context);
    await lockStages(context);
    return undoRelease(context, stageNamed(context, stage), number);
  },
});

export async function entriesOfRelease({ db }: Caller, stage: string, number: number): Promise<string[]> {
  return idsOf(await db.select({ id: releaseItems.entry }).from(releaseItems).where(isItemOf(stage, number)));
}

const isItemOf = (stage: string, number: number): SQL | undefined =>
  and(eq(releaseItems.stage, stage), eq(releaseItems.number, number));

/** What takes back one release. */
interface Undoing {
  readonly number: number;
  readonly put: readonly Version[];
  readonly remove: readonly string[];
}

/** A cancellation is of one stage's release, and leaves alone what a later release has changed. The caller holds the locks. */
export async function undoRelease(
  context: Context,
  stage: PublicStage,
  number: number,
  { isCancelling = false } = {},
): Promise<Release> {
  const undoings = new Map([[stage.name, await undoingOf(context, stage.name, number, isCancelling)]]);
  for (const other of isCancelling ? [] : await findCompanions(context, stage.name, number))
    undoings.set(other.stage, await undoingOf(context, other.stage, other.number, false));
  await restoreDeleted(context, idsOf([...undoings.values()].flatMap(({ put }) => put)));

  const earlier = await positionOf(context.db, stage.name);
  // What comes back to a stage comes back to those before it too, unless they lacked it at that time.
  const returning = new Map<string, Version>();
  await releaseThrough(context, stagesBackTo(context), async (on) => {
    const { put = [], remove = [], number: undoes } = undoings.get(on) ?? {};
    const own = new Set([...idsOf(put), ...remove]);
    const present = await findPlacements(context, on, [...returning.keys(), ...idsOf(put)]);
    const filling = [...returning.values()].filter(({ id }) => !own.has(id) && !present.has(id));
    for (const version of put) if (!present.has(version.id)) returning.set(version.id, version);
    if (undoes === undefined) return { put: filling };
    await refuseOnLaterStage(context, on, { number: undoes, put, remove }, undoings);
    return { put: [...put, ...filling], remove, origin: { undoes, isCancelling } };
  });
  return releaseAfter(context, stage.name, earlier.number);
}

/** The release that the stage has got after the one with this number. */
async function releaseAfter({ db }: Context, stage: string, earlier: number): Promise<Release> {
  const [made] = await db
    .select({ all: count(), published: count(releaseItems.to) })
    .from(releaseItems)
    .where(isItemOf(stage, earlier + 1));
  if (!made?.all) return NO_RELEASE;
  return { number: earlier + 1, published: made.published, unpublished: made.all - made.published };
}

async function undoingOf(
  context: Context,
  stage: string,
  number: number,
  isCancelling: boolean,
): Promise<Undoing> {
  const all = await context.db
    .select({ entry: releaseItems.entry, to: releaseItems.to, from: revisionBefore })
    .from(releaseItems)
    .where(isItemOf(stage, number));
  if (all.length === 0) throw new Refusal("not-found", `There is no release ${number} that changed entries.`);
  const ids = all.map(({ entry }) => entry);
  await permitReach(context, "publish", ids);
  const shown = await findPlacements(context, stage, ids);
  const items = all.filter(({ entry, to }) => !isCancelling || (shown.get(entry)?.revision ?? null) === to);

  const earlier = items.flatMap(({ from }) => from ?? []);
  const put = await findRevisions(context, earlier);
  if (put.length < earlier.length) {
    const where = context.topology.stages.length > 1 ? ` on ${stageNamed(context, stage).label}` : "";
    throw new Refusal(
      "bad-release",
      `Release ${number}${where} can't be rolled back: some of what it replaced has been deleted for good, or pruned from the history.`,
    );
  }
  return { number, put, remove: items.filter(({ from }) => from === null).map(({ entry }) => entry) };
}

/**
 * The releases that the same change made on the other stages, unless they were cancelled. Releases without a group are
 * of one change if they have the same time and author, and an entry in common.
 */
export async function findCompanions(
  { db, topology }: Caller,
  stage: string,
  number: number,
): Promise<{ stage: string; number: number }[]> {
  const others = topology.stages.map(({ name }) => name).filter((name) => name !== stage);
  if (others.length === 0) return [];
  const isOfSameChange = sql`exists (select from ${releases} own where own.stage = ${stage} and own.number = ${number}
    and own.created_at = releases.created_at
    and (own.group_id = releases.group_id
      or own.group_id is null and releases.group_id is null and own.author_id is not distinct from releases.author_id
        and exists (select from ${releaseItems} mine join ${releaseItems} theirs using (entry_id)
          where (mine.stage, mine.number, theirs.stage, theirs.number) = (own.stage, own.number, releases.stage, releases.number)
            and (mine.to_revision_id is null) = (theirs.to_revision_id is null))))`;
  const found = await db
    .select({ stage: releases.stage, number: releases.number })
    .from(releases)
    .where(and(inArray(releases.stage, others), isOfSameChange, not(isVoid)));
  // Several changes of one transaction have the same time. If they can't be told apart, the stage is left alone.
  return found.filter((one) => found.filter((other) => other.stage === one.stage).length === 1);
}

/** What has gone on to a later stage since the release must leave that first. */
async function refuseOnLaterStage(
  context: Context,
  stage: string,
  { number, remove }: Undoing,
  undoings: ReadonlyMap<string, Undoing>,
): Promise<void> {
  if (remove.length === 0) return;
  for (const { name, label } of stagesBackTo(context, stage).slice(0, -1)) {
    const restored = new Set(idsOf(undoings.get(name)?.put ?? []));
    const ids = remove.filter((id) => !restored.has(id));
    const shown = await findPlacements(context, name, ids);
    for (const id of await findAheadOf(context, { stage, number }, name, [...shown.keys()])) shown.delete(id);
    const [first] = shown.values();
    if (first)
      throw new Refusal("bad-release", `"${first.title}" is on ${label} too. Take it off there first.`);
  }
}

/** Those of the entries that the later stage already had when a release brought them back to an earlier one. */
async function findAheadOf(
  { db }: Context,
  { stage, number }: { stage: string; number: number },
  later: string,
  ids: readonly string[],
): Promise<string[]> {
  if (ids.length === 0) return [];
  const rows = await queryRows<{ id: string }>(
    db,
    sql`select entry_id as id from ${releaseItems} item join ${releases} using (stage, number)
        where stage = ${later} and from_revision_id is null and ${isAnyOf(sql`entry_id`, ids)}
          and exists (select from ${releaseItems} gone where gone.stage = ${stage} and gone.number < ${number}
            and gone.entry_id = item.entry_id)
        group by entry_id
        having max(created_at) < (select created_at from ${releases} where stage = ${stage} and number = ${number})`,
  );
  return idsOf(rows);
}

/** Whatever is published needs a draft. What was deleted last comes back first, since it may hold the others. */
async function restoreDeleted(context: Context, ids: readonly string[]): Promise<void> {
  const deleted = await context.db
    .select()
    .from(deletions)
    .where(isAnyOf(deletions.entry, ids))
    .orderBy(deletions.deletedAt, deletions.root);
  const roots = [...new Set(deleted.map(({ root }) => root))];
  const recorder = recorderOf(context);
  if (recorder && roots.length > 0) {
    const all = await context.db.select().from(deletions).where(isAnyOf(deletions.root, roots));
    for (const { entry } of all) recorder.restored.push(entry);
  }
  for (const root of roots.toReversed()) await restore(context, { id: root });
}
