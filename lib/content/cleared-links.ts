import { and, eq, or, sql } from "drizzle-orm";
import { isAnyOf } from "#db/database";
import { clearedLinks, entries } from "#db/schema/content";
import { findHidden } from "#lib/access/visibility";
import { type Slot, slotsIn } from "#lib/fields/groups";
import { linksIn } from "#lib/fields/links";
import { readValue } from "#lib/fields/values";
import { groupsOf, mapEntry } from "#lib/model/entry-type";
import { typeNamed } from "#lib/model/model";
import type { Context } from "#lib/operations/operation";
import { isRefusal, refuseProblems } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { DRAFT } from "#lib/publishing/stages";
import { isSameJson } from "./canonical-json";
import { computeFields } from "./compute";
import { findTreeProblem } from "./cycles";
import { findHeads, type Head, lockDraft } from "./heads";
import { idsOf } from "./point-heads";
import { saveRevision } from "./revisions";

type Cleared = typeof clearedLinks.$inferSelect;

/** What became of the links that a deletion had cleared, now that it has been restored. */
export interface RestoredLinks {
  /** How many drafts have links back. */
  readonly restored: number;
  /** The titles of those that the actor may see. */
  readonly titles: readonly string[];
  /** How many drafts still lack one, because its field has changed since. */
  readonly skipped: number;
}

const NOTE = "A deleted entry was restored, so the links to it were put back.";

const keyOf = ({ path }: Slot): string => (path[0] === "sections" ? path.toSpliced(1, 1) : path).join(".");

/** The field's earlier value without its links to these entries. */
function valueWithout({ field }: Slot, { before }: Cleared, ids: readonly string[]): unknown {
  return ids.length === 0
    ? before.value
    : field.type.withoutLinks?.(readValue(field, before.value), new Set(ids));
}

function isAsCleared(slot: Slot, cleared: Cleared): boolean {
  const left = valueWithout(slot, cleared, cleared.targets);
  return isSameJson(readValue(slot.field, slot.value), readValue(slot.field, left));
}

/** Notes what a draft's fields hold, before its links to these entries are cleared. */
export async function recordClearedLinks(
  context: Context,
  draft: Head,
  gone: ReadonlySet<string>,
): Promise<void> {
  const { db, model } = context;
  const known = await db.select().from(clearedLinks).where(eq(clearedLinks.entry, draft.id));
  const rows = new Map<string, Cleared>();
  for (const { slot, target } of linksIn(groupsOf(typeNamed(model, draft.type), draft.data))) {
    if (!gone.has(target)) continue;
    const path = keyOf(slot);
    // A second deletion is no change by an author, so both can be restored, in any order.
    const earlier = rows.get(path) ?? known.find((row) => row.path === path && isAsCleared(slot, row));
    const { before, targets } = earlier ?? { before: { value: slot.value }, targets: [] };
    rows.set(path, { entry: draft.id, path, before, targets: [...new Set([...targets, target])] });
  }
  for (const row of rows.values()) {
    await db
      .insert(clearedLinks)
      .values(row)
      .onConflictDoUpdate({ target: [clearedLinks.entry, clearedLinks.path], set: row });
  }
}

/** Puts back in drafts the cleared links to and from entries that have left the trash. The caller holds the tree's lock. */
export async function restoreClearedLinks(context: Context, ids: readonly string[]): Promise<RestoredLinks> {
  const { db } = context;
  const rows = await db
    .select()
    .from(clearedLinks)
    .where(or(isAnyOf(clearedLinks.entry, ids), sql`${clearedLinks.targets} && ${sql.param(ids)}::uuid[]`));
  const named = new Set(rows.flatMap(({ entry, targets }) => [entry, ...targets]));
  const present = new Set(idsOf(await findHeads(db, DRAFT, [...named])));
  // A row whose own entry is in the trash waits for that.
  const due = new Map<string, Cleared[]>();
  for (const row of rows) {
    if (present.has(row.entry) && row.targets.some((id) => present.has(id)))
      due.set(row.entry, [...(due.get(row.entry) ?? []), row]);
  }

  const restored: Head[] = [];
  let skipped = 0;
  for (const [id, own] of due) {
    const draft = await lockDraft(db, id);
    const refilled = await refill(context, draft, own, present);
    if (refilled.length > 0) restored.push(draft);
    if (refilled.length < own.length) skipped++;
    for (const row of own) {
      const targets = refilled.includes(row) ? row.targets.filter((target) => !present.has(target)) : [];
      const isRow = and(eq(clearedLinks.entry, id), eq(clearedLinks.path, row.path));
      await (targets.length > 0
        ? db.update(clearedLinks).set({ targets }).where(isRow)
        : db.delete(clearedLinks).where(isRow));
    }
  }
  const hidden = await findHidden(context, DRAFT, idsOf(restored));
  const titles = restored.filter(({ id }) => !hidden.has(id)).map(({ title }) => title);
  return { restored: restored.length, titles: titles.sort(), skipped };
}

/** Saves the draft with its links to the entries that are present, and returns the rows of the fields that got any. */
async function refill(
  context: Context,
  draft: Head,
  rows: readonly Cleared[],
  present: ReadonlySet<string>,
): Promise<Cleared[]> {
  const type = context.model.types.get(draft.type);
  if (!type) return [];
  const refilled: Cleared[] = [];
  const linked = mapEntry(type, draft.data, (group) => {
    const values = { ...group.values };
    for (const slot of slotsIn([group], (field) => field.type.links)) {
      const row = rows.find(({ path }) => path === keyOf(slot));
      if (!row || !isAsCleared(slot, row)) continue;
      const missing = row.targets.filter((id) => !present.has(id));
      values[slot.name] = valueWithout(slot, row, missing);
      refilled.push(row);
    }
    return values;
  });
  if (refilled.length === 0) return [];
  const { data } = await computeFields(context, type, draft, linked);
  try {
    await inTransaction(context, async (inner) => {
      await saveRevision(inner, draft, { data }, { note: NOTE });
      const cycle = await findTreeProblem(inner.db, DRAFT, type, [draft.id]);
      if (cycle) refuseProblems([cycle]);
    });
    return refilled;
  } catch (error) {
    // Its tree has been rearranged, and the link would close a cycle.
    if (isRefusal(error)) return [];
    throw error;
  }
}

/** Forgets the links to these purged entries, unless a field still waits for another. */
export async function forgetClearedLinks({ db }: Context, ids: readonly string[]): Promise<void> {
  await db.delete(clearedLinks).where(
    sql`${clearedLinks.targets} && ${sql.param(ids)}::uuid[]
      and not exists (select from ${entries} where id = any(${clearedLinks.targets}))`,
  );
}
