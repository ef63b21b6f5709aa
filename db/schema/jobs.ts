import { index, integer, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

/** What a run was about. Titles are looked up when it is listed, so that each reader gets only those they may see. */
export interface StoredSubject {
  readonly text?: string | undefined;
  /** The ids of the first few entries. */
  readonly entries: readonly string[];
  /** How many entries there were in all. */
  readonly total: number;
}

export type RunOutcome = "running" | "succeeded" | "failed" | "interrupted" | "skipped" | "no-payload";

/** One attempt at a job, or a listener's attempt that failed or followed a failure. The queue itself is graphile-worker's. */
export const jobRuns = footlight.table(
  "job_runs",
  {
    id: uuid("id").primaryKey(),
    task: text("task").notNull(),
    /** Attempts at the same piece of work share it. */
    queueId: text("queue_id").notNull(),
    attempt: integer("attempt").notNull(),
    outcome: text("outcome").$type<RunOutcome>().notNull(),
    error: text("error"),
    subject: jsonb("subject").$type<StoredSubject>(),
    /** The key that it was queued under. The queue drops it when the run is replaced or cancelled. */
    key: text("key"),
    checkpoint: jsonb("checkpoint").$type<{ value: unknown }>(),
    startedAt: instant("started_at").notNull(),
    endedAt: instant("ended_at"),
  },
  (table) => [
    index("job_runs_by_task").on(table.task, table.id),
    index("job_runs_by_queue").on(table.queueId),
  ],
);
