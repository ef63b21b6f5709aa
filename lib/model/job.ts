import { labelOf } from "#lib/fields/values";
import type { TaskContext } from "./listener";
import { placeOfCall, type Declaration } from "./place";

/** What a job gets from the server that runs it. Payloads and checkpoints are stored as JSON. */
export interface JobContext<Payload = unknown, Checkpoint = unknown> extends TaskContext {
  /** What `scheduleJob` was given; undefined on a cron schedule, and when an author runs it. */
  readonly payload: Payload | undefined;
  /** What an earlier attempt at this run last saved, before a crash or a failure. */
  readonly checkpoint: Checkpoint | undefined;
  /** Inside `transaction()`, the checkpoint commits with the work that it stands for. */
  saveCheckpoint(checkpoint: Checkpoint): Promise<void>;
}

/** What a run is about, for its row on the Jobs screen. */
export interface JobSubject {
  /** Everyone who manages jobs can read it, so leave titles to `entries`. */
  readonly text?: string | undefined;
  /** Ids of entries, which are named to those who may see them. Defaults to the ids in the payload. */
  readonly entries?: readonly string[] | undefined;
}

export interface JobOptions<Payload = unknown, Checkpoint = unknown> {
  /** Defaults to the key, in words. */
  readonly label?: string;
  /** Minute, hour, day of the month, month and day of the week, in UTC. */
  readonly cron?: string;
  /** Public instances follow the cron schedule too. By default only the author does. */
  readonly onInstances?: boolean;
  /** How often a run is tried. Defaults to 3. */
  readonly attempts?: number;
  /**
   * True for a job that can do nothing without a payload: the admin then offers no "Run now". False for one whose
   * payload is optional. If a job with neither this nor `cron` reads a payload that it lacks, that is not logged as a success.
   */
  readonly needsPayload?: boolean;
  /** Says what a run with this payload is about. */
  subject?(payload: Payload): JobSubject | undefined | Promise<JobSubject | undefined>;
  run(context: JobContext<Payload, Checkpoint>): void | Promise<void>;
}

/** What `defineJob` returns. Pass it to `scheduleJob` to run it at a time. */
export interface Job<Payload = unknown> extends Declaration, JobOptions<Payload> {
  readonly label: string;
  readonly attempts: number;
}

/** Declares code that runs on a schedule or at a time, once across all the processes on a database. */
export function defineJob<Payload = undefined, Checkpoint = unknown>(
  key: string,
  options: JobOptions<Payload, Checkpoint>,
): Job<Payload> {
  return { attempts: 3, ...options, key, label: labelOf(key, options), place: placeOfCall(defineJob) };
}
