import ipaddr from "ipaddr.js";
import { RateLimiterMemory, type RateLimiterRes } from "rate-limiter-flexible";
import { networkOf } from "../client-address";

export interface RateLimitSettings {
  /** For each client. Zero is no limit. */
  readonly perMinute: number;
  /** Without trusted proxies, a private address is likely to be a proxy's, and to stand for all visitors. */
  readonly hasTrustedProxies: boolean;
}

/** Counts a request from an address. It gives the seconds that the client must wait, or 0. */
export type RateLimit = (address: string) => Promise<number>;

/** It counts in this process's memory, so that a flood costs the database nothing. */
export function rateLimit({ perMinute, hasTrustedProxies }: RateLimitSettings): RateLimit {
  const limiter = new RateLimiterMemory({ points: perMinute, duration: 60 });
  return async (address) => {
    const range = ipaddr.isValid(address) ? ipaddr.process(address).range() : "unknown";
    // Next.js calls its own server after an action's redirect, on loopback.
    if (perMinute === 0 || range === "loopback" || (range !== "unicast" && !hasTrustedProxies)) return 0;
    return limiter.consume(networkOf(address)).then(
      () => 0,
      ({ msBeforeNext }: RateLimiterRes) => Math.max(Math.ceil(msBeforeNext / 1000), 1),
    );
  };
}
