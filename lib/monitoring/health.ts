import type { ServerResponse } from "node:http";

/** It answers 200 for as long as the process answers at all, also while that is starting. */
export const LIVENESS_PATH = "/api/health/live";

export function answerHealth(
  response: ServerResponse,
  status: "ok" | "filling" | "database-unreachable",
): void {
  response
    .writeHead(status === "ok" ? 200 : 503, {
      "content-type": "application/json",
      "cache-control": "no-store",
    })
    .end(JSON.stringify({ status }));
}
