import { and, desc, eq, inArray, isNotNull, sql } from "drizzle-orm";
import type { Database } from "#db/database";
import { jobRuns, type RunOutcome } from "#db/schema/jobs";
import { cleanText } from "#lib/content/clean-data";
import { newId } from "#lib/content/ids";

export type Attempt = Pick<typeof jobRuns.$inferSelect, "task" | "queueId" | "attempt" | "key" | "subject">;

/** Of each task, this many runs with each outcome are kept. */
const KEPT_RUNS = 200;
const MAX_ERROR_LENGTH = 2000;

/** Records the start of an attempt. It gives the run's id, and the checkpoint that an earlier attempt left. */
export async function beginRun(db: Database, attempt: Attempt): Promise<{ id: string; checkpoint: unknown }> {
  const id = newId();
  const isSameWork = and(eq(jobRuns.task, attempt.task), eq(jobRuns.queueId, attempt.queueId));
  await db
    .update(jobRuns)
    .set({
      outcome: sql`case outcome when 'running' then 'interrupted' else outcome end`,
      // The queue uses an id again for a run that replaces another, and after a restore. Those rows are other work.
      queueId: attempt.attempt === 1 ? `${attempt.queueId} before ${id}` : undefined,
    })
    .where(isSameWork);
  const [last] = await db
    .select()
    .from(jobRuns)
    .where(and(isSameWork, isNotNull(jobRuns.checkpoint)))
    .orderBy(desc(jobRuns.attempt))
    .limit(1);
  await db.insert(jobRuns).values({ ...attempt, id, outcome: "running", startedAt: new Date() });
  return { id, checkpoint: last?.checkpoint?.value };
}

export async function endRun(
  db: Database,
  { id, task }: { id: string; task: string },
  outcome: RunOutcome,
  reason?: string,
): Promise<void> {
  const error = reason && cleanText(reason.slice(0, MAX_ERROR_LENGTH));
  await db.update(jobRuns).set({ outcome, error, endedAt: new Date() }).where(eq(jobRuns.id, id));
  const isAlike = and(
    eq(jobRuns.task, task),
    inArray(jobRuns.outcome, outcome === "failed" ? ["failed", "interrupted"] : [outcome]),
  );
  const old = db
    .select({ id: jobRuns.id })
    .from(jobRuns)
    .where(isAlike)
    .orderBy(desc(jobRuns.id))
    .offset(KEPT_RUNS);
  await db.delete(jobRuns).where(inArray(jobRuns.id, old));
}
