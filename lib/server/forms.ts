import type { IncomingMessage } from "node:http";

const MAX_FORM_BYTES = 500_000;

export const isReading = ({ method }: IncomingMessage): boolean => method === "GET" || method === "HEAD";

/** A plain HTML form, and no server action. */
export function isForm({ method, headers }: IncomingMessage): boolean {
  return method === "POST" && /^application\/x-www-form-urlencoded\b/i.test(headers["content-type"] ?? "");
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
