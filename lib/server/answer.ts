import type { ServerResponse } from "node:http";

/** Ends a request with a line of plain text. */
export function answer(response: ServerResponse, status: number, text: string): true {
  response.writeHead(status, { "content-type": "text/plain", "cache-control": "no-store" }).end(`${text}\n`);
  return true;
}
