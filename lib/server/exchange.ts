import type { IncomingMessage, ServerResponse } from "node:http";
import { nobody } from "#lib/operations/actor";
import { isReadablePath } from "#lib/pages/find-page";
import type { Exchange, Runtime } from "./runtime";

/**
 * After a server action's redirect, Next.js fetches the target from this server, and `fetch` puts the server's own name
 * in the Host header. This puts back the visitor's, by which the website is found.
 */
export function restoreHost({ headers }: IncomingMessage, { localHost }: Runtime): void {
  const forwarded = headers["x-forwarded-host"];
  if (headers.rsc && headers.host === localHost && typeof forwarded === "string") headers.host = forwarded;
}

/** Undefined for an address or a Host header that is malformed. */
export function urlOf(request: IncomingMessage, { origin = "http:" }: Runtime): URL | undefined {
  const { host = "localhost" } = request.headers;
  const address = `${origin.startsWith("https:") ? "https" : "http"}://${host}${request.url}`;
  if (!request.url?.startsWith("/") || !/^[\w.:[\]-]+$/.test(host) || !URL.canParse(address))
    return undefined;
  const url = new URL(address);
  return isReadablePath(url.pathname) ? url : undefined;
}

export function openExchange(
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
    id: String(request.headers["x-request-id"]),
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
