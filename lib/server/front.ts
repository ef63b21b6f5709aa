import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { isApiPath, serveApi } from "#lib/api/serve";
import { fileRouteFor } from "#lib/assets/http/routes";
import { routeForms } from "#lib/forms/route";
import { nobody } from "#lib/operations/actor";
import { isReadablePath } from "#lib/pages/find-page";
import { ROUTE } from "#lib/replication/wire/protocol";
import { routeCrawlers } from "#lib/seo/routes";
import { routeAccounts } from "#lib/users/pages/route";
import { readSessions } from "#lib/users/session";
import { answer } from "./answer";
import { isReading } from "./forms";
import type { NextHandler } from "./pages/capture";
import type { PageServer } from "./pages/page-server";
import { type Exchange, exchanges, type Runtime } from "./runtime";
import { ASSETS_PATH } from "./view-assets";

/** These answer everyone alike, and also while the database is down. */
const IMPERSONAL = /^\/_next\/(static\/|webpack-hmr)|^\/api\/health$/;

const ADMIN_ONLY = /^\/+(api\/+auth\/+)?admin($|[/.])/;

/** What every request passes on its way to Next.js. In development there is no page server. */
export function front(runtime: Runtime, next: NextHandler, pages?: PageServer): RequestListener {
  return (request, response) => {
    if (pages?.sendKept(request, response)) return;
    const url = urlOf(request, runtime);
    if (!url) return answer(response, 400, "The request's address or Host header is malformed.");
    if (url.pathname === runtime.reloads?.path) return runtime.reloads.subscribe(response);
    const path = url.pathname.startsWith(runtime.basePath) ? url.pathname.slice(runtime.basePath.length) : "";
    const { reception } = runtime;
    if (reception && ADMIN_ONLY.test(decodeURIComponent(path)))
      return answer(response, 404, "There is no page at this address.");
    const files = fileRouteFor(path);
    if (!files && path.startsWith(ASSETS_PATH)) {
      return runtime.assets.serve(decodeURIComponent(path.slice(ASSETS_PATH.length)), request, response);
    }
    if (`${path}/`.startsWith("/admin/")) {
      response.setHeader("x-frame-options", "SAMEORIGIN").setHeader("referrer-policy", "same-origin");
    }

    const exchange = openExchange(runtime, url, request, response);
    exchanges
      .run(exchange, async () => {
        if (isReading(request) && IMPERSONAL.test(path)) return next(request, response);
        if (path.startsWith(ROUTE))
          return (
            reception?.answer(request, response, path) ??
            answer(response, 404, "This is not a public instance.")
          );
        if (reception && !(await reception.isReady())) {
          return answer(
            response.setHeader("retry-after", "2"),
            503,
            "This site is being set up. Try again in a moment.",
          );
        }
        if (isApiPath(path)) return serveApi(request, response, path);
        exchange.sessions = await readSessions(runtime, request.headers.cookie);
        if (files) return files(request, response);
        if (reception?.stage?.isLast === false) response.setHeader("x-robots-tag", "noindex");
        for (const route of [routeCrawlers, routeAccounts, routeForms])
          if (await route(request, response, path)) return;
        await (pages?.takes(request) ? pages.answer(request, response) : next(request, response));
        if (exchange.page?.missingOn) runtime.misses.note(exchange.page.missingOn, url);
      })
      .catch((error: unknown) => {
        runtime.log.error({ err: error }, "A request failed.");
        if (response.headersSent) response.destroy();
        else answer(response, 500, "The server could not answer this request.");
      });
  };
}

function urlOf(request: IncomingMessage, { origin = "http:" }: Runtime): URL | undefined {
  const { host = "localhost" } = request.headers;
  const address = `${origin.startsWith("https:") ? "https" : "http"}://${host}${request.url}`;
  if (!request.url?.startsWith("/") || !/^[\w.:[\]-]+$/.test(host) || !URL.canParse(address))
    return undefined;
  const url = new URL(address);
  return isReadablePath(url.pathname) ? url : undefined;
}

function openExchange(
  runtime: Runtime,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Exchange {
  const cookies = new Map<string, string>();
  const nameIn = (line: string): string => line.slice(0, line.indexOf("="));
  const sendCookies = (): void => {
    const others = [response.getHeader("set-cookie") ?? []]
      .flat()
      .map(String)
      .filter((line) => !cookies.has(nameIn(line)));
    if (cookies.size > 0) response.setHeader("set-cookie", [...others, ...cookies.values()]);
  };
  const exchange: Exchange = {
    runtime,
    url,
    address: runtime.addressOf(request),
    sessions: { anonymous: nobody, claims: new Map(), users: new Map() },
    ended: new Promise((resolve) => response.once("close", resolve)),
    setCookie(line) {
      cookies.set(nameIn(line), line);
      // After an action's redirect, Next.js renders the target with the cookies that it finds here.
      sendCookies();
    },
  };

  // Next.js sends the headers once the page has rendered, so a page's choice of status is known by then.
  const writeHead = response.writeHead.bind(response) as (...parameters: unknown[]) => ServerResponse;
  response.writeHead = (status: number, ...rest: unknown[]) => {
    const { reply } = exchange;
    sendCookies();
    // A page that is rendered after a server action must not turn the action's answer into a redirect.
    if (!reply || status !== 200 || request.headers["next-action"]) return writeHead(status, ...rest);
    for (const [name, value] of Object.entries(reply.headers ?? {})) response.setHeader(name, value);
    return writeHead(reply.status, ...rest);
  };
  return exchange;
}
