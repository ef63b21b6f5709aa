import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { fileRouteFor } from "#lib/assets/http/routes";
import { exchanges, type Exchange, type Runtime } from "./runtime";
import { ASSETS_PATH } from "./view-assets";

type NextHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** What every request passes on its way to Next.js. */
export function front(runtime: Runtime, next: NextHandler): RequestListener {
  return (request, response) => {
    const url = urlOf(request, runtime);
    if (!url) return answer(response, 400, "The request's address or Host header is malformed.");
    if (url.pathname === runtime.reloads?.path) return runtime.reloads.subscribe(response);
    const files = url.pathname.startsWith(runtime.basePath)
      ? fileRouteFor(url.pathname.slice(runtime.basePath.length))
      : undefined;
    if (!files && url.pathname.startsWith(runtime.basePath + ASSETS_PATH)) {
      const name = decodeURIComponent(url.pathname.slice((runtime.basePath + ASSETS_PATH).length));
      return runtime.assets.serve(name, request, response);
    }
    const exchange: Exchange = {
      runtime,
      url,
      ended: new Promise((resolve) => response.once("close", resolve)),
    };
    obeyReply(exchange, response);
    if (`${url.pathname}/`.startsWith(`${runtime.basePath}/admin/`)) {
      response.setHeader("x-frame-options", "SAMEORIGIN").setHeader("referrer-policy", "same-origin");
    }
    exchanges
      .run(exchange, () => (files ?? next)(request, response))
      .catch((error: unknown) => {
        runtime.log.error({ err: error }, "A request failed.");
        if (response.headersSent) response.destroy();
        else answer(response, 500, "The server could not answer this request.");
      });
  };
}

function answer(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "content-type": "text/plain" }).end(`${text}\n`);
}

function urlOf(request: IncomingMessage, { origin = "http:" }: Runtime): URL | undefined {
  const { host = "localhost" } = request.headers;
  const address = `${origin.startsWith("https:") ? "https" : "http"}://${host}${request.url}`;
  if (!request.url?.startsWith("/") || !/^[\w.:[\]-]+$/.test(host) || !URL.canParse(address))
    return undefined;
  const url = new URL(address);
  try {
    return decodeURIComponent(url.pathname).includes("\0") ? undefined : url;
  } catch {
    return undefined;
  }
}

/** Next.js sends the headers once the page has rendered, so a page's choice of status is known by then. */
function obeyReply(exchange: Exchange, response: ServerResponse): void {
  const writeHead = response.writeHead.bind(response) as (...parameters: unknown[]) => ServerResponse;
  response.writeHead = (status: number, ...rest: unknown[]) => {
    const { reply } = exchange;
    if (!reply || status !== 200) return writeHead(status, ...rest);
    for (const [name, value] of Object.entries(reply.headers ?? {})) response.setHeader(name, value);
    return writeHead(reply.status, ...rest);
  };
}
