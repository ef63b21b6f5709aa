import { index, integer, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { footlight, instant } from "./namespace";

/** One attempt at a job, or a listener's attempt that failed. The queue itself is graphile-worker's. */
export const jobRuns = footlight.table(
  "job_runs",
  {
    id: uuid("id").primaryKey(),
    task: text("task").notNull(),
    /** Attempts at the same piece of work share it. */
    queueId: text("queue_id").notNull(),
    attempt: integer("attempt").notNull(),
    outcome: text("outcome").$type<"running" | "succeeded" | "failed" | "interrupted">().notNull(),
    error: text("error"),
    checkpoint: jsonb("checkpoint").$type<{ value: unknown }>(),
    startedAt: instant("started_at").notNull(),
    endedAt: instant("ended_at"),
  },
  (table) => [
    index("job_runs_by_task").on(table.task, table.id),
    index("job_runs_by_queue").on(table.queueId),
  ],
);
