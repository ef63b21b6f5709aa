import type { IncomingMessage } from "node:http";
import { currentExchange } from "./runtime";

const MAX_FORM_BYTES = 500_000;

export const isReading = ({ method }: IncomingMessage): boolean => method === "GET" || method === "HEAD";

/** A plain HTML form, and no server action. */
export function isForm({ method, headers }: IncomingMessage): boolean {
  return method === "POST" && /^application\/x-www-form-urlencoded\b/i.test(headers["content-type"] ?? "");
}

/** Browsers say where a request comes from. What says nothing is no browser, and has no cookies to be robbed of. */
export function isFromElsewhere({ headers }: IncomingMessage): boolean {
  const { "sec-fetch-site": site, origin } = headers;
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  const { url, runtime } = currentExchange();
  return origin !== undefined && origin !== url.origin && origin !== runtime.ownOrigin;
}

/** Null when it is too large. The rest is read and dropped, so that the client gets to see the refusal. */
export async function readBody(body: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) if ((size += chunk.length) <= maxBytes) chunks.push(chunk);
  return size > maxBytes ? null : Buffer.concat(chunks);
}

export async function readForm(request: IncomingMessage): Promise<URLSearchParams | null> {
  const bytes = await readBody(request, MAX_FORM_BYTES);
  return bytes && new URLSearchParams(bytes.toString());
}
