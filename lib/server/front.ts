import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { isApiPath, serveApi } from "#lib/api/serve";
import { fileRouteFor } from "#lib/assets/http/routes";
import { routeForms } from "#lib/forms/route";
import { monitoringRouteFor } from "#lib/monitoring/routes";
import { nameRequest, type Traffic } from "#lib/monitoring/traffic";
import { ROUTE } from "#lib/replication/wire/protocol";
import { routeCrawlers } from "#lib/seo/routes";
import { routeAccounts } from "#lib/users/pages/route";
import { readSessions } from "#lib/users/session";
import { answer } from "./answer";
import { openExchange, restoreHost, urlOf } from "./exchange";
import { isReading } from "./forms";
import { failureOf } from "./outage";
import type { NextHandler } from "./pages/capture";
import type { PageServer } from "./pages/page-server";
import { dropRest } from "./refusals";
import { currentExchange, exchanges, type Runtime } from "./runtime";
import { isCrossSiteWrite, vouchForOwnOrigin } from "./security/cross-site";
import { keepAddressPrivate, securityHeaders } from "./security/headers";
import { protectStreamed } from "./security/policy";
import { ASSETS_PATH } from "./view-assets";

/** These answer everyone alike, and also while the database is down. */
const BUILT_FILES = /^\/_next\/(static\/|webpack-hmr)/;

const ADMIN_ONLY = /^\/+(api\/+auth\/+)?admin($|[/.])/;

/** What every request passes on its way to Next.js. In development there is no page server. */
export function front(
  runtime: Runtime,
  next: NextHandler,
  pages?: PageServer,
  traffic?: Traffic,
): RequestListener {
  const headers = new Map(Object.entries(securityHeaders(runtime)));
  return (request, response) => {
    const id = nameRequest(request);
    if (pages?.sendKept(request, response)) return traffic?.noteHit(request, response);
    response.setHeaders(headers).setHeader("x-request-id", id);
    restoreHost(request, runtime);
    const url = urlOf(request, runtime);
    const path = url?.pathname.startsWith(runtime.basePath)
      ? url.pathname.slice(runtime.basePath.length)
      : "";
    traffic?.watch(request, response, path);
    if (!url) return answer(response, 400, "The request's address or Host header is malformed.");
    if (url.pathname === runtime.reloads?.path) return runtime.reloads.subscribe(response);
    void exchanges.run(openExchange(runtime, url, request, response), () =>
      route({ request, response, path }, next, pages).catch((error: unknown) =>
        fail(request, response, error),
      ),
    );
  };
}

interface Call {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** Below the base path. */
  readonly path: string;
}

/** First comes what needs no session. */
async function route(call: Call, next: NextHandler, pages: PageServer | undefined): Promise<unknown> {
  const { request, response, path } = call;
  const { runtime, address } = currentExchange();
  const { reception, assets, rateLimit } = runtime;
  if (reception && ADMIN_ONLY.test(decodeURIComponent(path)))
    return answer(response, 404, "There is no page at this address.");
  if (path.startsWith(ASSETS_PATH) && !fileRouteFor(path))
    return assets.serve(decodeURIComponent(path.slice(ASSETS_PATH.length)), request, response);
  if (isReading(request) && BUILT_FILES.test(path)) return next(request, response);
  if (path.startsWith(ROUTE))
    return (
      reception?.answer(request, response, path) ?? answer(response, 404, "This is not a public instance.")
    );

  const wait = await rateLimit?.(address);
  if (wait)
    return refuse(
      call,
      429,
      `There have been too many requests from your address. Try again in ${wait} s.`,
      wait,
    );
  if (isCrossSiteWrite(request, path)) return refuse(call, 403, "This was sent from another site.");

  const monitoring = isReading(request) && monitoringRouteFor(path);
  if (monitoring) return monitoring(request, response);
  if (reception && !(await reception.isReady()))
    return refuse(call, 503, "This site is being set up. Try again in a moment.", 2);
  return isApiPath(path) ? serveApi(request, response, path) : routeWithSessions(call, next, pages);
}

async function routeWithSessions(
  { request, response, path }: Call,
  next: NextHandler,
  pages: PageServer | undefined,
): Promise<void> {
  const exchange = currentExchange();
  const { runtime, url } = exchange;
  const isAdmin = `${path}/`.startsWith("/admin/");
  if (isAdmin) keepAddressPrivate(response);
  exchange.sessions = await readSessions(runtime, request.headers.cookie);
  const files = fileRouteFor(path);
  if (files) return files(request, response);
  if (runtime.reception?.stage?.isLast === false) response.setHeader("x-robots-tag", "noindex");
  for (const take of [routeCrawlers, routeAccounts, routeForms])
    if (await take(request, response, path)) return;
  if (pages?.takes(request)) {
    await pages.answer(request, response);
  } else {
    vouchForOwnOrigin(request);
    protectStreamed(runtime, request, response, isAdmin || exchange.account !== undefined);
    await next(request, response);
  }
  if (exchange.page?.missingOn) runtime.misses.note(exchange.page.missingOn, url);
}

function refuse(
  { request, response }: Omit<Call, "path">,
  status: number,
  text: string,
  retrySeconds?: number,
): void {
  if (retrySeconds) response.setHeader("retry-after", retrySeconds);
  answer(response, status, text);
  dropRest(request);
}

function fail(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  const { status, message } = failureOf(error);
  currentExchange().runtime.log.error({ err: error }, "A request failed.");
  if (response.headersSent) response.destroy();
  else refuse({ request, response }, status, message, status === 503 ? 2 : undefined);
}
