import { createHash } from "node:crypto";
import { sql } from "drizzle-orm";
import { ATTEMPTS_FOR_A_DAY, enqueue } from "#lib/jobs/queue";
import { jobTask, PURGE_JOB } from "#lib/jobs/tasks";
import type { Caller } from "#lib/operations/operation";
import { EVERYTHING, type Topic } from "./topics";

/** Has a CDN forget the responses that carry one of these surrogate keys. If it throws, it is tried again. */
export type Purge = (keys: readonly string[]) => unknown;

/** Every response has this key. */
const ALL = "footlight";

/** A response with too many topics for a header has this key in their place, and every purge names it. */
const MANY = "footlight-many";

/** nginx refuses a response with over 4 kB of headers, unless it is told otherwise. */
const KEYS_IN_HEADER = 120;

/** Fastly takes 256 keys in a request. */
const KEYS_IN_PURGE = 250;

/** The other processes must have followed, or the CDN would fetch the old page again. */
const DELAY = "500 milliseconds";

/** Two topics with one key cost a needless purge, and never a missed one. */
const keyOf = (topic: Topic): string =>
  topic === EVERYTHING ? ALL : createHash("sha1").update(topic).digest("hex").slice(0, 8);

/** The headers by which CDNs know what a response has read. */
export function surrogateHeaders(topics: readonly Topic[], cdnSeconds: number): Record<string, string> {
  const keys = [...new Set([ALL, ...(topics.length > KEYS_IN_HEADER ? [MANY] : topics.map(keyOf))])];
  return { "surrogate-key": keys.join(" "), ...(cdnSeconds > 0 && { "cache-tag": keys.join() }) };
}

/** Queues the site's purge hook. Where the last stage has instances, each of them calls it as the change arrives. */
export async function queuePurge({ db, model, topology }: Caller, topics: readonly Topic[]): Promise<void> {
  if (!model.purge || topology.stages.at(-1)?.instances.length) return;
  const keys = new Set(topics.map(keyOf)).add(MANY);
  const payload = keys.has(ALL) || keys.size > KEYS_IN_PURGE ? [ALL] : [...keys];
  const at = sql`clock_timestamp() + ${DELAY}::interval`;
  await enqueue({ db }, jobTask(PURGE_JOB), { payload }, { at, attempts: ATTEMPTS_FOR_A_DAY });
}
