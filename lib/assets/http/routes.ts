import type { IncomingMessage, ServerResponse } from "node:http";
import { nobody } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal, type RefusalCode } from "#lib/operations/refusal";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { ADMIN_AREA } from "#lib/access/grants";
import { uploadFile } from "../add-asset";
import { FILES_PATH, ORIGINALS_PATH, THUMBNAILS_PATH, UPLOAD_PATH } from "../urls";
import { findFile, findOriginal, findThumbnail } from "./downloads";
import { type Download, sendFile } from "./send-file";

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;
type Find = (caller: Caller, segments: string[], query: URLSearchParams) => Promise<Download | string>;

export const DOWNLOADS: Readonly<Record<string, Find>> = {
  [FILES_PATH]: findFile,
  [THUMBNAILS_PATH]: findThumbnail,
  [ORIGINALS_PATH]: findOriginal,
};

const STATUSES: Partial<Record<RefusalCode, number>> = {
  unauthenticated: 401,
  forbidden: 403,
  "accept-terms": 403,
  "change-password": 403,
  "set-up-two-factor": 403,
  "not-found": 404,
  "too-large": 413,
  unavailable: 503,
};

/** How long a client that is still sending has to read a refusal, before its connection is closed. */
const LINGER_MS = 2000;

/** The handler for a path below the base path, if it is about files. They bypass Next.js, to stream at the pace of both ends. */
export function fileRouteFor(path: string): Handler | undefined {
  if (path === UPLOAD_PATH) return answering(upload);
  const [prefix = "", find] = Object.entries(DOWNLOADS).find(([start]) => path.startsWith(`${start}/`)) ?? [];
  return (
    find &&
    answering(async (caller, request, response) => {
      if (!["GET", "HEAD"].includes(request.method ?? ""))
        return void response.writeHead(405, { allow: "GET, HEAD" }).end();
      const found = await find(
        caller,
        path.slice(prefix.length + 1).split("/"),
        currentExchange().url.searchParams,
      );
      if (typeof found === "string")
        response.writeHead(302, { location: found, "cache-control": "no-store" }).end();
      else await sendFile(request, response, found);
    })
  );
}

/** The body is the file. No other site's page can send a PUT, since no preflight is ever answered. */
async function upload(caller: Caller, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== "PUT") throw new Refusal("invalid", "Send a file with PUT.");
  const query = currentExchange().url.searchParams;
  const file = await uploadFile(caller, {
    name: query.get("name") ?? "",
    accept: query.getAll("accept"),
    size: Number(request.headers["content-length"] ?? 0),
    body: request.iterator({ destroyOnReturn: false }),
  });
  response.writeHead(201, { "content-type": "application/json" }).end(JSON.stringify(file));
}

function answering(handle: (caller: Caller, ...exchange: Parameters<Handler>) => Promise<void>): Handler {
  return async (request, response) => {
    try {
      const visitor = visitorScope();
      await handle(
        { ...visitor, actor: currentExchange().sessions.users.get(ADMIN_AREA) ?? nobody },
        request,
        response,
      );
    } catch (error) {
      if (request.socket.destroyed && !response.headersSent) return;
      if (!isRefusal(error)) throw error;
      response
        .writeHead(STATUSES[error.code] ?? 400, {
          "content-type": "text/plain; charset=utf-8",
          "cache-control": "no-store",
          "x-content-type-options": "nosniff",
        })
        .end(`${error.message}\n`);
      request.resume();
      setTimeout(() => request.complete || request.socket.destroy(), LINGER_MS).unref();
    }
  };
}
