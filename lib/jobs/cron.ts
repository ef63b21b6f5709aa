import { parseCronItem, type ParsedCronItem } from "graphile-worker";
import type { Model } from "#lib/model/model";
import { Refusal } from "#lib/operations/refusal";
import { jobsOf } from "./built-in";
import { jobTask } from "./tasks";

/** The schedules of the site's jobs. A malformed one is refused, with the place where it is declared. */
export function cronItemsOf(model: Model, isOnInstance = false): ParsedCronItem[] {
  return jobsOf(model).flatMap(({ key, cron, attempts, place, onInstances }) => {
    if (cron === undefined || (isOnInstance && !onInstances)) return [];
    const task = jobTask(key);
    try {
      return [parseCronItem({ task, match: cron, options: { maxAttempts: attempts, queueName: task } })];
    } catch {
      throw new Refusal(
        "bad-setup",
        `${place}: job "${key}": "${cron}" is not a schedule such as "30 2 * * *".`,
      );
    }
  });
}
