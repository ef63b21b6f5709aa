import { RateLimiterPostgres, type RateLimiterRes } from "rate-limiter-flexible";
import { hashOf } from "#lib/content/hash";
import type { Area, Limit } from "#lib/model/area";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { networkOf } from "#lib/server/client-address";

/** How often something has happened, counted in the database for all processes and outside any transaction. */
export interface Counter {
  /** Counts one, or refuses. It says whether this was the last that the limit allows. */
  take(): Promise<boolean>;
  giveBack(): Promise<void>;
  clear(): Promise<void>;
  isFull(): Promise<boolean>;
}

const UNLIMITED: Counter = {
  take: async () => false,
  giveBack: async () => undefined,
  clear: async () => undefined,
  isFull: async () => false,
};

/** The first refusal starts the window anew. Later ones don't prolong it. */
export function counterFor(
  { pool }: Caller,
  area: Pick<Area, "key">,
  kind: string,
  subject: string | undefined,
  { count, seconds }: Limit,
): Counter {
  if (subject === undefined || count <= 0 || seconds <= 0) return UNLIMITED;
  const key = hashOf(subject);
  const limiter = new RateLimiterPostgres({
    ...{ storeClient: pool, storeType: "pool", schemaName: "footlight", tableName: "rate_limits" },
    ...{ tableCreated: true, clearExpiredByTimeout: false },
    ...{ keyPrefix: `${area.key}:${kind}`, points: count, duration: seconds, blockDuration: seconds },
  });
  return {
    take: () => limiter.consume(key).then(({ remainingPoints }) => remainingPoints === 0, refuseExceeded),
    giveBack: async () => void (await limiter.reward(key)),
    clear: async () => void (await limiter.delete(key)),
    isFull: async () => (await limiter.get(key))?.remainingPoints === 0,
  };
}

/** Code outside a request has no address, and no limit. */
export function addressCounter(caller: Caller, area: Pick<Area, "key">, kind: string, limit: Limit): Counter {
  return counterFor(caller, area, kind, caller.address && networkOf(caller.address), limit);
}

function refuseExceeded(reason: Error | RateLimiterRes): never {
  if (reason instanceof Error) throw reason;
  const minutes = Math.ceil(reason.msBeforeNext / 60_000);
  const wait =
    minutes > 90 ? `${Math.ceil(minutes / 60)} hours` : minutes > 1 ? `${minutes} minutes` : "a minute";
  throw new Refusal("rate-limit-exceeded", `There have been too many attempts. Try again in ${wait}.`);
}
