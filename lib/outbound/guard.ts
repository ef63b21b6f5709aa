import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { NOT_A_URL } from "#lib/fields/url/index";
import { Refusal } from "#lib/operations/refusal";

/** Ranges that are not public, and that the operator lets this server call all the same. */
export type AllowedRanges = readonly string[];

/** Anything but plain unicast is refused: loopback, private, link-local, and IPv6 that can wrap one of those. */
export function isAllowedAddress(address: string, allowed: AllowedRanges = []): boolean {
  const ip = ipaddr.process(address);
  const isIn = (range: string): boolean => {
    const [start, bits] = ipaddr.parseCIDR(range);
    return start.kind() === ip.kind() && ip.match(start, bits);
  };
  const isGlobal = ip.range() === "unicast" && (ip.kind() === "ipv4" || isIn("2000::/3"));
  return isGlobal || allowed.some(isIn);
}

/** Reads the setting: addresses, ranges, "loopback" and "private". It throws for anything else. */
export function readRanges(setting = ""): string[] {
  const named: Partial<Record<string, string[]>> = {
    loopback: ["127.0.0.0/8", "::1/128"],
    private: ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"],
  };
  return setting
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((word) => {
      const ranges = named[word] ?? [word.includes("/") ? word : `${word}/${word.includes(":") ? 128 : 32}`];
      if (Array.isArray(ranges) && ranges.every(ipaddr.isValidCIDR)) return ranges;
      throw new Refusal(
        "bad-setup",
        `FOOTLIGHT_ALLOW_ADDRESSES lists "${word}", which is not an address, a range such as 10.0.0.0/8, loopback or private.`,
      );
    });
}

const notPublic = (host: string): string =>
  `${host} is not a public address. The operator can allow it with FOOTLIGHT_ALLOW_ADDRESSES.`;

/** What can be told against a URL without asking a name server. */
export function problemOfUrl(text: string, allowed?: AllowedRanges): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol)) return NOT_A_URL;
  const host = url.hostname.replace(/^\[|\]$|\.$/g, "");
  const address = /(^|\.)localhost$/.test(host) ? "127.0.0.1" : host;
  return ipaddr.isValid(address) && !isAllowedAddress(address, allowed) ? notPublic(host) : undefined;
}

/** The socket connects to the very addresses that were checked, so a name can't change its answer in between. */
export function guardedLookup(allowed?: AllowedRanges, resolve: LookupFunction = lookup): LookupFunction {
  return (host, options, done) =>
    resolve(host, options, (error, found, family) => {
      if (error) return done(error, found, family);
      const addresses = typeof found === "string" ? [found] : found.map(({ address }) => address);
      done(
        addresses.every((one) => isAllowedAddress(one, allowed)) ? null : new Error(notPublic(host)),
        found,
        family,
      );
    });
}
