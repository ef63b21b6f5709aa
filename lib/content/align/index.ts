import { and, eq, inArray, isNull, notInArray, sql } from "drizzle-orm";
import { isAnyOf, lock } from "#db/database";
import { entries, heads, typeStates } from "#db/schema/content";
import { expire } from "#lib/cache/change-log";
import { EVERYTHING } from "#lib/cache/topics";
import { earlierNames } from "#lib/fields/field-set";
import { type EntryType, groupsOf } from "#lib/model/entry-type";
import { causeOf } from "#lib/operations/errors";
import type { Caller, Context } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { inTransaction } from "#lib/operations/transaction";
import { DRAFT, TRASH } from "#lib/publishing/stages";
import { alignIndexes } from "#lib/queries/indexes";
import { isSameJson } from "../canonical-json";
import { lacksComputed } from "../compute";
import type { Head } from "../heads";
import { idsOf, pointHeads, recordLinks } from "../point-heads";
import { derive } from "../revisions";
import { lockTree } from "../tree";
import { upgraded } from "../upgrade";
import { fingerprintOf } from "./fingerprint";
import { headsInBatches } from "./heads-in-batches";
import { findUndeclared } from "./undeclared";

/**
 * Brings the heads and the indexes in line with the declarations, whole or not at all. Revisions stay as they are.
 * It returns a line for each kind of stored content that the code does not declare.
 */
export function alignWithModel(caller: Caller): Promise<string[]> {
  return inTransaction({ ...caller, now: new Date() }, async (context) => {
    await lock(context.db, "align");
    const findings: string[] = [];
    for (const type of context.model.types.values()) findings.push(...(await alignType(context, type)));
    await alignIndexes(context);
    return [...findings, ...(await findUndeclaredTypes(context))];
  });
}

const entriesHold = (count: number, type: string): string =>
  `${count} ${count === 1 ? "entry" : "entries"} of the type "${type}" ${count === 1 ? "holds" : "hold"}`;

/** When the declarations have not changed, only the entries that had findings last time are read. */
async function alignType(context: Context, type: EntryType): Promise<string[]> {
  const { db, model } = context;
  const fingerprint = fingerprintOf(model, type);
  const [state] = await db.select().from(typeStates).where(eq(typeStates.type, type.key));
  const only = state?.fingerprint === fingerprint ? state.withFindings : undefined;
  if (only?.length === 0) return [];
  await lockTree(context);
  if (!only) await expire(context, [EVERYTHING]);
  await takeOverRenamed(context, type);
  await giveFirstLocale(context, type);

  const findings = new Map<string, Set<string>>();
  const uncomputed = new Set<string>();
  for (const stage of [DRAFT, ...context.topology.stages.map(({ name }) => name), TRASH]) {
    const isWanted = and(eq(heads.stage, stage), eq(heads.type, type.key), only && isAnyOf(heads.id, only));
    for await (const batch of headsInBatches(db, isWanted, { isLocking: true })) {
      for (const { id, data } of await rewrite(context, type, stage, batch)) {
        if (stage !== TRASH && lacksComputed(groupsOf(type, data))) uncomputed.add(id);
        for (const finding of stage === TRASH ? [] : findUndeclared(model, type, data)) {
          findings.set(finding, (findings.get(finding) ?? new Set()).add(id));
        }
      }
    }
  }
  const noted = [...findings.values(), uncomputed].flatMap((ids) => [...ids]);
  const set = { fingerprint, withFindings: [...new Set(noted)] };
  await db
    .insert(typeStates)
    .values({ type: type.key, ...set })
    .onConflictDoUpdate({ target: typeStates.type, set });
  return [...findings].map(([finding, { size }]) => `${entriesHold(size, type.key)} ${finding}.`);
}

async function takeOverRenamed({ db }: Context, { key, entity }: EntryType): Promise<void> {
  const earlier = [...earlierNames(entity ?? {})];
  if (earlier.length === 0) return;
  await db.update(entries).set({ type: key }).where(inArray(entries.type, earlier));
  await db.update(heads).set({ type: key }).where(inArray(heads.type, earlier));
  await db.delete(typeStates).where(inArray(typeStates.type, earlier));
}

/** What was written before its entity was localized is in the site's first language. */
async function giveFirstLocale({ db, model }: Context, { key, isLocalized }: EntryType): Promise<void> {
  const locale = model.locales[0]?.code;
  if (!isLocalized || !locale) return;
  for (const table of [entries, heads]) {
    await db
      .update(table)
      .set({ locale })
      .where(and(eq(table.type, key), isNull(table.locale)));
  }
}

async function rewrite(
  context: Context,
  type: EntryType,
  stage: string,
  batch: readonly Head[],
): Promise<Head[]> {
  const current = batch.map((head): Head => {
    try {
      const content = { ...head, data: upgraded(type, head.data, head.modelVersion) };
      return { ...content, ...derive(type, content) };
    } catch (error) {
      const place = type.entity ? `${type.entity.place}: ` : "";
      throw new Refusal(
        "bad-setup",
        `${place}"${head.title}" (${head.id}) can't be read, so nothing was changed. ${causeOf(error)}`,
      );
    }
  });
  const changed = current.filter((head, index) => !isSameJson(head, batch[index]));
  for (const head of changed) await pointHeads({ ...context, now: head.updatedAt }, stage, [head]);
  await recordLinks(
    context,
    stage,
    current.filter(({ id }) => !idsOf(changed).includes(id)),
  );
  return current;
}

async function findUndeclaredTypes({ db, model }: Context): Promise<string[]> {
  await db.delete(typeStates).where(notInArray(typeStates.type, [...model.types.keys()]));
  const strays = await db
    .select({ type: heads.type, count: sql<number>`count(*)::int` })
    .from(heads)
    .where(and(eq(heads.stage, DRAFT), notInArray(heads.type, [...model.types.keys()])))
    .groupBy(heads.type);
  return strays.map(
    ({ type, count }) => `${entriesHold(count, type)} content, but no module lists that type.`,
  );
}
