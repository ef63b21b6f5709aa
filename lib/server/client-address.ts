import type { IncomingMessage } from "node:http";
import ipaddr from "ipaddr.js";
import proxyAddress from "proxy-addr";

/** Gives the client's IP address. */
export type AddressReader = (request: IncomingMessage) => string;

/** X-Forwarded-For counts only as far back as it was written by these proxies. It throws for one that is malformed. */
export function addressReader(trustedProxies: readonly string[]): AddressReader {
  const isTrusted = proxyAddress.compile([...trustedProxies]);
  return (request) =>
    (proxyAddress(request, isTrusted) ?? "unknown")
      // Some proxies add the client's port.
      .replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2")
      .replace(/^::ffff:(?=\d+\.)/, "")
      .slice(0, 64);
}

/** What a limit counts a client by. One IPv6 customer has a whole /64. */
export function networkOf(address: string): string {
  const ip = ipaddr.isValid(address) ? ipaddr.process(address) : undefined;
  return ip instanceof ipaddr.IPv6 ? ip.parts.slice(0, 4).join(":") : address;
}
