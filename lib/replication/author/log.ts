import { and, eq, gt, lte, min, sql } from "drizzle-orm";
import { type Database, isAnyOf } from "#db/database";
import { releaseItems, releases } from "#db/schema/releases";
import { replicas } from "#db/schema/replication";
import type { Position } from "#lib/publishing/record-release";
import type { Trip } from "./trip";

/** The subjects that the releases after `since` have changed, in the order of their ids. */
export async function findTouched(
  db: Database,
  log: string,
  {
    since,
    until,
    after,
    among,
    limit,
  }: { since: number; until?: number; after?: string; among?: readonly string[]; limit: number },
): Promise<string[]> {
  const { stage, number, entry } = releaseItems;
  const rows = await db
    .selectDistinct({ entry })
    .from(releaseItems)
    .where(
      and(
        eq(stage, log),
        gt(number, since),
        until === undefined ? undefined : lte(number, until),
        after ? gt(entry, after) : undefined,
        among && isAnyOf(entry, among),
      ),
    )
    .orderBy(entry)
    .limit(limit);
  return rows.map((row) => row.entry);
}

/** Whether a cursor is in the author's history, is too old to tell, or is from a history that the author lacks. */
export async function place(
  db: Database,
  log: string,
  { number, hash }: Position,
): Promise<"known" | "forgotten" | "foreign"> {
  if (number < 0) return "forgotten";
  const isOwn = eq(releases.stage, log);
  const [own] = await db
    .select({ hash: releases.hash })
    .from(releases)
    .where(and(isOwn, eq(releases.number, number)));
  if (own) return own.hash === hash ? "known" : "foreign";
  const [oldest] = await db
    .select({ number: min(releases.number) })
    .from(releases)
    .where(isOwn);
  if (number === 0 && (oldest?.number ?? 1) === 1) return "known";
  return number < (oldest?.number ?? 0) ? "forgotten" : "foreign";
}

/** Marks the releases up to this one as begun. It says no if one of them has been cancelled since they were read. */
export async function offer({ caller: { db }, instance, stage }: Trip, number: number): Promise<boolean> {
  await db
    .update(replicas)
    .set({ offered: sql`greatest(offered, ${number})` })
    .where(and(eq(replicas.id, instance.id), sql`offered < ${number}`));
  const isCancelling = and(
    eq(releases.stage, stage.name),
    gt(releases.number, number),
    releases.isCancelling,
  );
  return (await db.$count(releases, isCancelling)) === 0;
}
