import { and, asc, eq, isNull, sql, type SQL } from "drizzle-orm";
import { isAnyOf, queryRows, type Database } from "#db/database";
import { heads } from "#db/schema/content";
import { topic } from "#lib/cache/topics";
import { sharedRead } from "#lib/cache/track";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT } from "#lib/publishing/stages";

/** An entry as one stage has it. */
export type Head = typeof heads.$inferSelect;

/** What the statement that read a head has found out about the actor's access to it. */
export interface Judged {
  readonly isVisible?: boolean;
  readonly isInReach?: boolean;
}

export const isOn = (stage: string, id: string): SQL | undefined =>
  and(eq(heads.stage, stage), eq(heads.id, id));

export const areOn = (stage: string, ids: readonly string[]): SQL | undefined =>
  and(eq(heads.stage, stage), isAnyOf(heads.id, ids));

/** The children of a parent. At the top, entries are siblings only of their own type. */
export function areSiblings(stage: string, { parent, type }: Pick<Head, "parent" | "type">): SQL | undefined {
  const underParent =
    parent === null ? and(isNull(heads.parent), eq(heads.type, type)) : eq(heads.parent, parent);
  return and(eq(heads.stage, stage), underParent);
}

export const inTreeOrder = [asc(heads.sortKey), asc(heads.id)];

export async function findHead(db: Database, stage: string, id: string): Promise<Head | undefined> {
  const [head] = await sharedRead(
    { db, stage },
    (from) => from.select().from(heads).where(isOn(stage, id)),
    () => [topic.entry(id)],
  );
  return head;
}

export async function findHeads(db: Database, stage: string, ids: readonly string[]): Promise<Head[]> {
  if (ids.length === 0) return [];
  return sharedRead(
    { db, stage },
    (from) =>
      from
        .select()
        .from(heads)
        .where(areOn(stage, ids))
        .orderBy(...inTreeOrder),
    () => ids.map(topic.entry),
  );
}

/** With a base revision, it refuses a draft that has moved on. */
export async function getDraft(db: Database, id: string, baseRevision?: string): Promise<Head> {
  return checkDraft(await findHead(db, DRAFT, id), baseRevision);
}

/** Like `getDraft`, and holds the draft until the transaction ends. */
export async function lockDraft(db: Database, id: string, baseRevision?: string): Promise<Head> {
  const [draft] = await db.select().from(heads).where(isOn(DRAFT, id)).for("update");
  return checkDraft(draft, baseRevision);
}

/** Like `lockDraft`, for a draft that has been read, and whose data need not be read again. */
export async function lockAsSeen(db: Database, seen: Head): Promise<Head> {
  const { revision, hash } = heads;
  const [now] = await db.select({ revision, hash }).from(heads).where(isOn(DRAFT, seen.id)).for("update");
  // An upgrade of the model rewrites a head under the same revision.
  return now?.revision === seen.revision && now.hash === seen.hash
    ? seen
    : lockDraft(db, seen.id, seen.revision);
}

/** Keeps drafts as they are until the transaction ends, so that no autosave deletes a revision that is about to be used. */
export async function holdDrafts(db: Database, ids: readonly string[]): Promise<Head[]> {
  const drafts = await db.select().from(heads).where(areOn(DRAFT, ids)).for("share");
  return drafts.length === new Set(ids).size ? drafts : refuseMissing();
}

function checkDraft(draft: Head | undefined, baseRevision: string | undefined): Head {
  if (!draft) refuseMissing();
  if (baseRevision === undefined || draft.revision === baseRevision) return draft;
  throw new Refusal("conflict", `"${draft.title}" was changed in the meantime. Look at it again and retry.`);
}

export function refuseMissing(): never {
  throw new Refusal("not-found", "This entry does not exist. If it was deleted, restore it from the trash.");
}

/** Those of the ids that are on the stage, and all their descendants there. */
export async function subtreeIds(db: Database, stage: string, ids: readonly string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const rows = await queryRows<{ id: string }>(
    db,
    sql`with recursive subtree as (
          select entry_id from ${heads} where ${areOn(stage, ids)}
          union
          select child.entry_id from subtree join ${heads} child
            on child.stage = ${stage} and child.parent_id = subtree.entry_id
        )
        select entry_id as id from subtree`,
  );
  return rows.map(({ id }) => id);
}

/** The entry with its ancestors, the topmost first. It is empty when the entry is not on the stage. */
export async function lineageOf(db: Database, stage: string, id: string): Promise<Head[]> {
  const lineageIds = sql`(
    with recursive lineage as (
      select ${id}::uuid as id
      union
      select head.parent_id from lineage join ${heads} head on head.stage = ${stage} and head.entry_id = lineage.id
    )
    select id from lineage)`;
  const found = await db
    .select()
    .from(heads)
    .where(and(eq(heads.stage, stage), sql`${heads.id} in ${lineageIds}`));
  const byId = new Map(found.map((head) => [head.id, head]));
  const lineage: Head[] = [];
  for (let head = byId.get(id); head; head = byId.get(head.parent ?? "")) lineage.unshift(head);
  return lineage;
}
