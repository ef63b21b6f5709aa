import { createHash } from "node:crypto";
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import { databaseOn } from "#db/database";
import { snapshotOn } from "#db/snapshot";
import { type Actor, authorize, isUser } from "#lib/operations/actor";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { inScope } from "#lib/operations/scope";
import { DRAFT, isInstance, LIVE, stageNamed } from "#lib/publishing/stages";
import { isReading } from "#lib/server/forms";
import { matchRoute } from "#lib/server/match-route";
import { hasOwnRoute } from "#lib/server/own-routes";
import { failureOf } from "#lib/server/outage";
import { dropRest, STATUS_OF_REFUSAL } from "#lib/server/refusals";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { findAnonymous } from "#lib/users/identify";
import { API_PATH, HttpRefusal, type Result, throughApi } from "./call";
import { readParameters, refuseStrayParameters } from "./parameters";
import { type Endpoint, ENDPOINTS } from "./routes";
import { findBearer } from "./tokens";

/** Any other path below /api/v1 is left to the project, which may have routes there. */
export function isApiPath(path: string): boolean {
  const [first = ""] = path.startsWith(`${API_PATH}/`) ? path.slice(API_PATH.length + 1).split("/") : [];
  return Object.keys(ENDPOINTS).some((key) => key.split("/")[0] === first) && !hasOwnRoute(`api/v1/${first}`);
}

/** Answers a request below /api/v1. It takes no notice of cookies, so another site's page gains nothing by calling it. */
export async function serveApi(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
): Promise<void> {
  allowOrigin(request, response);
  response.setHeader("vary", "Authorization, Origin");
  try {
    send(request, response, await route(request, response, path));
  } catch (error) {
    if (!isRefusal(error))
      currentExchange().runtime.log.error({ err: error }, "A request to the API failed.");
    sendProblem(request, response, error);
  }
}

async function route(request: IncomingMessage, response: ServerResponse, path: string): Promise<Result> {
  const { url, runtime, ended } = currentExchange();
  const segments = path.slice(API_PATH.length).split("/").filter(Boolean).map(decodeURIComponent);
  const key = matchRoute(ENDPOINTS, segments);
  if (!key) throw new Refusal("not-found", `There is no route ${path}.`);
  const offered = Object.entries<Endpoint>(ENDPOINTS[key]).filter(
    ([method]) => method === "GET" || !isInstance(runtime),
  );
  const allow = [...offered.map(([method]) => method), "OPTIONS"].join(", ");
  const [, endpoint] =
    offered.find(([method]) => method === (isReading(request) ? "GET" : request.method)) ?? [];
  if (!endpoint) {
    response.setHeader("allow", allow).setHeader("access-control-allow-methods", allow);
    if (request.method === "OPTIONS") return { status: 204 };
    throw new HttpRefusal(
      405,
      isInstance(runtime)
        ? "A public instance is only read. Send this to the author."
        : `This route takes ${allow}.`,
    );
  }

  const visitor = visitorScope();
  const actor =
    (await findBearer(visitor, request.headers.authorization)) ??
    throughApi(visitor.model, await findAnonymous(visitor.db));
  if (endpoint.permission !== "public" && !isUser(actor))
    throw new Refusal("unauthenticated", "Writing needs a token, in Authorization: Bearer.");
  authorize(actor, endpoint.permission);
  const query = url.searchParams;
  // A write is always to the draft, and a client may name that as it does for a read.
  refuseStrayParameters(
    query,
    query.get("stage") === DRAFT && !isReading(request)
      ? [...endpoint.parameters, "stage"]
      : endpoint.parameters,
  );
  const db = isReading(request) ? databaseOn(snapshotOn(runtime.pool, runtime.snapshots, ended)) : visitor.db;
  const scope = { ...visitor, db, actor, stage: stageFor(actor, readParameters({ query }, "stage").stage) };
  return inScope(scope, () => endpoint.answer({ scope, query, request, names: segments.slice(1) }));
}

function stageFor(actor: Actor, key = LIVE): string {
  const { runtime } = currentExchange();
  if (key === LIVE || key === (runtime.reception?.stage?.key ?? runtime.topology.stages.at(-1)?.key))
    return LIVE;
  if (isInstance(runtime)) throw new Refusal("forbidden", "A public instance has only its own stage.");
  if (!isUser(actor)) throw new Refusal("unauthenticated", "Any stage but the last needs a token.");
  return key === DRAFT ? DRAFT : stageNamed(runtime, key).name;
}

function allowOrigin({ headers: { origin } }: IncomingMessage, response: ServerResponse): void {
  const { apiOrigins = [] } = currentExchange().runtime;
  const allowed = apiOrigins.find((one) => one === "*" || one === origin);
  if (!allowed) return;
  response
    .setHeader("access-control-allow-origin", allowed)
    .setHeader("access-control-allow-headers", "Authorization, Content-Type, If-None-Match")
    .setHeader("access-control-expose-headers", "ETag, Location")
    .setHeader("access-control-max-age", "3600");
}

function send(
  request: IncomingMessage,
  response: ServerResponse,
  { status = 200, body, location }: Result,
): void {
  if (location) response.setHeader("location", location);
  response.setHeader("cache-control", request.headers.authorization ? "private, no-cache" : "no-cache");
  if (body === undefined) return void response.writeHead(status).end();
  const json = JSON.stringify(body);
  if (isReading(request)) {
    const etag = `"${createHash("sha256").update(json).digest("base64url").slice(0, 27)}"`;
    response.setHeader("etag", etag);
    if (request.headers["if-none-match"]?.includes(etag)) return void response.writeHead(304).end();
  }
  response
    .writeHead(status, { "content-type": "application/json", "content-length": Buffer.byteLength(json) })
    .end(json);
}

/** RFC 9457. `errors` has the path of each field at fault. */
function sendProblem(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  const { code, message, problems } = isRefusal(error)
    ? error
    : { code: "failed", message: failureOf(error).message, problems: [] };
  const status =
    error instanceof HttpRefusal
      ? error.status
      : !isRefusal(error)
        ? failureOf(error).status
        : (STATUS_OF_REFUSAL[error.code] ?? (isReading(request) ? 400 : 422));
  const errors = problems.map(({ path, message, entry }) => ({ path: path.join("."), message, entry }));
  if (status === 401) response.setHeader("www-authenticate", "Bearer");
  response.writeHead(status, { "content-type": "application/problem+json", "cache-control": "no-store" }).end(
    JSON.stringify({
      type: "about:blank",
      title: STATUS_CODES[status],
      status,
      detail: message,
      code,
      errors,
    }),
  );
  dropRest(request);
}
