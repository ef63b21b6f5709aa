import { desc, eq } from "drizzle-orm";
import { inBatches, lock } from "#db/database";
import { heads } from "#db/schema/content";
import { releaseItems, releases } from "#db/schema/releases";
import { auditEntries } from "#lib/audit/record";
import { hashOf } from "#lib/content/hash";
import { areOn, type Head } from "#lib/content/heads";
import { idsOf, pointHeads, removeHeads, type Version } from "#lib/content/point-heads";
import { announce } from "#lib/jobs/announce";
import { authorId } from "#lib/operations/actor";
import type { Context } from "#lib/operations/operation";
import { checkStage } from "./check-stage";
import { recordFormerAddresses } from "./former-addresses";
import { LIVE } from "./stages";

/** What a release did. Without anything to change, no release is made and `number` is null. */
export interface Release {
  readonly number: number | null;
  readonly published: number;
  readonly unpublished: number;
}

type Origin = Partial<Pick<typeof releases.$inferSelect, "name" | "undoes" | "isAccess">>;

interface Item {
  readonly entry: string;
  readonly from: string | null;
  readonly to: string | null;
}

export function lockStage({ db }: Context, stage: string): Promise<void> {
  return lock(db, `stage:${stage}`);
}

/** The only way in which a public stage changes. It throws, and so rolls back, rather than break the tree. */
export async function applyRelease(
  context: Context,
  stage: string,
  { put = [], remove = [] }: { put?: readonly Version[]; remove?: readonly string[] },
  origin: Origin = {},
): Promise<Release> {
  await lockStage(context, stage);
  const before = await findPlacements(context, stage, [...idsOf(put), ...remove]);
  const changed = put.filter(({ id, hash }) => before.get(id)?.hash !== hash);
  const removed = remove.flatMap((id) => before.get(id) ?? []);
  if (changed.length + removed.length === 0) return { number: null, published: 0, unpublished: 0 };

  await pointHeads(context, stage, changed);
  await removeHeads(context, stage, idsOf(removed));
  await checkStage(context, stage, changed, removed);
  const number = await recordRelease(context, stage, origin, [
    ...changed.map(({ id, revision }) => ({
      entry: id,
      from: before.get(id)?.revision ?? null,
      to: revision,
    })),
    ...removed.map(({ id, revision }) => ({ entry: id, from: revision, to: null })),
  ]);
  await recordFormerAddresses(context, { stage, number }, [...before.values()], put);
  const detail = `Release ${number}${origin.undoes ? `, rolling back release ${origin.undoes}` : ""}`;
  await auditEntries(context, "published", changed, detail);
  await auditEntries(context, "unpublished", removed, detail);
  await announce(context, "published", stage, changed);
  await announce(context, "unpublished", stage, removed);
  return { number, published: changed.length, unpublished: removed.length };
}

/** Roles and access rules have no drafts. A change that visitors depend on takes its place among the stage's releases. */
export async function recordAccessRelease(context: Context): Promise<void> {
  await lockStage(context, LIVE);
  await recordRelease(context, LIVE, { isAccess: true }, []);
}

/** A head without its data. */
export type Placement = Pick<Head, "id" | "type" | "title" | "revision" | "hash" | "parent" | "slug">;

async function findPlacements(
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

/** Numbers come from the last release, under the stage's lock: a sequence's values commit out of order. */
async function recordRelease(
  { db, actor, now }: Context,
  stage: string,
  origin: Origin,
  items: Item[],
): Promise<number> {
  const [last] = await db
    .select()
    .from(releases)
    .where(eq(releases.stage, stage))
    .orderBy(desc(releases.number))
    .limit(1);
  const number = (last?.number ?? 0) + 1;
  const sorted = items.toSorted((a, b) => (a.entry < b.entry ? -1 : 1));
  const hash = hashOf({ previous: last?.hash ?? null, stage, number, items: sorted });
  await db
    .insert(releases)
    .values({ ...origin, stage, number, hash, author: authorId(actor), createdAt: now });
  for (const batch of inBatches(sorted)) {
    await db.insert(releaseItems).values(batch.map((item) => ({ stage, number, ...item })));
  }
  return number;
}
