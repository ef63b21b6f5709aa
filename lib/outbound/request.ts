import { type IncomingMessage, request as http } from "node:http";
import { request as https } from "node:https";
import { type AllowedRanges, guardedLookup, problemOfUrl } from "./guard";

export interface Outbound {
  readonly method: "GET" | "POST";
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  readonly signal: AbortSignal;
  readonly allowed: AllowedRanges | undefined;
}

/** A request to an address that a user has typed. It uses no proxy and follows no redirect. */
export function requestOutside(
  url: string,
  { allowed, body, ...options }: Outbound,
): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const problem = problemOfUrl(url, allowed);
    if (problem) throw new Error(problem);
    const send = new URL(url).protocol === "https:" ? https : http;
    send(url, { ...options, agent: false, lookup: guardedLookup(allowed) }, resolve)
      .on("error", reject)
      .end(body);
  });
}
