import type { TaskContext } from "./listener";
import { placeOfCall, type Declaration } from "./place";

export interface JobOptions {
  /** Minute, hour, day of the month, month and day of the week, in UTC. */
  readonly cron: string;
  run(context: TaskContext): void | Promise<void>;
}

export interface Job extends Declaration, JobOptions {}

/** Declares code that runs on a schedule, once across all the processes on a database. */
export function defineJob(key: string, options: JobOptions): Job {
  return { ...options, key, place: placeOfCall(defineJob) };
}
