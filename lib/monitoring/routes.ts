import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { Registry } from "prom-client";
import { findBearer } from "#lib/api/tokens";
import { may, system } from "#lib/operations/actor";
import { causeOf } from "#lib/operations/errors";
import { isRefusal } from "#lib/operations/refusal";
import { answer } from "#lib/server/answer";
import { hasOwnRoute } from "#lib/server/own-routes";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { readBacklog } from "./backlog";
import { answerHealth, LIVENESS_PATH } from "./health";

type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

export const MONITORING_ROUTES: Readonly<Record<string, Handler>> = {
  [LIVENESS_PATH]: (_request, response) => answerHealth(response, "ok"),
  "/api/health": readiness,
  "/api/health/ready": readiness,
  "/api/metrics": metrics,
};

/** The handler for a path below the base path, unless the project has a route of its own there. */
export function monitoringRouteFor(path: string): Handler | undefined {
  return Object.hasOwn(MONITORING_ROUTES, path) && !hasOwnRoute(path.slice(1))
    ? MONITORING_ROUTES[path]
    : undefined;
}

async function readiness(_request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { pool, log, reception } = currentExchange().runtime;
  try {
    await pool.query("select 1");
    answerHealth(response, !reception || (await reception.isReady()) ? "ok" : "filling");
  } catch (error) {
    log.error(`The database can't be reached: ${causeOf(error)}`);
    answerHealth(response, "database-unreachable");
  }
}

async function metrics({ headers }: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const { readTraffic } = currentExchange().runtime;
  if (!(await mayReadMetrics(headers.authorization))) {
    const wanted = "Send FOOTLIGHT_METRICS_TOKEN, or an administrator's token, in Authorization: Bearer.";
    return answer(response.setHeader("www-authenticate", "Bearer"), 401, wanted);
  }
  const parts = await Promise.all([readTraffic(), readBacklog({ ...visitorScope(), actor: system })]);
  response
    .writeHead(200, { "content-type": Registry.PROMETHEUS_CONTENT_TYPE, "cache-control": "no-store" })
    .end(parts.join("\n"));
}

/** The setting's token needs no database, so it also works on an instance and during an outage. */
async function mayReadMetrics(header = ""): Promise<boolean> {
  const { metricsToken } = currentExchange().runtime;
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  if (metricsToken && timingSafeEqual(digest(header.replace(/^bearer +/i, "")), digest(metricsToken)))
    return true;
  const author = await findBearer(visitorScope(), header).catch((error: unknown) => {
    if (!isRefusal(error)) throw error;
  });
  return author ? may(author, "administer") : false;
}
