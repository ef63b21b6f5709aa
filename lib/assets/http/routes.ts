import type { IncomingMessage, ServerResponse } from "node:http";
import { ADMIN_AREA } from "#lib/access/grants";
import { findBearer } from "#lib/api/tokens";
import { exportSubmissions, findAttachment } from "#lib/forms/downloads";
import { nobody } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { dropRest, STATUS_OF_REFUSAL } from "#lib/server/refusals";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { uploadFile } from "../add-asset";
import type { Upload } from "../media";
import { checkReplacement } from "../replace-file";
import {
  ATTACHMENTS_PATH,
  EXPORTS_PATH,
  FILES_PATH,
  ORIGINALS_PATH,
  THUMBNAILS_PATH,
  UPLOAD_PATH,
  IMPORT_PATH,
  IMPORT_REPORTS_PATH,
  SPREADSHEETS_PATH,
} from "../urls";
import { findFile, findOriginal, findThumbnail } from "./downloads";
import { type Download, sendFile } from "./send-file";

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;
type Find = (caller: Caller, segments: string[], query: URLSearchParams) => Promise<Download | string>;

export const DOWNLOADS: Readonly<Record<string, Find>> = {
  [FILES_PATH]: findFile,
  [THUMBNAILS_PATH]: findThumbnail,
  [ORIGINALS_PATH]: findOriginal,
  [ATTACHMENTS_PATH]: findAttachment,
  [EXPORTS_PATH]: exportSubmissions,
  [SPREADSHEETS_PATH]: async (...given) =>
    (await import("#lib/transfer/uploads/downloads")).findExport(...given),
  [IMPORT_REPORTS_PATH]: async (caller, segments) =>
    (await import("#lib/transfer/uploads/downloads")).findImportReport(caller, segments),
};

type Take = (caller: Caller, upload: Upload, query: URLSearchParams) => Promise<unknown>;

export const UPLOADS: Readonly<Record<string, Take>> = {
  [UPLOAD_PATH]: async (caller, upload, query) => {
    const file = await uploadFile(caller, { ...upload, accept: query.getAll("accept") });
    const replaced = query.get("replaces");
    if (replaced !== null) await checkReplacement(caller, replaced, file);
    return file;
  },
  [IMPORT_PATH]: async (caller, upload, query) =>
    (await import("#lib/transfer/uploads/upload")).uploadImport(caller, query.get("type"), upload),
};

/** The handler for a path below the base path, if it is about files. They bypass Next.js, to stream at the pace of both ends. */
export function fileRouteFor(path: string): Handler | undefined {
  if (Object.hasOwn(UPLOADS, path))
    return answering((...exchange) => upload(UPLOADS[path] as Take, ...exchange));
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
async function upload(
  take: Take,
  caller: Caller,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== "PUT") throw new Refusal("invalid", "Send a file with PUT.");
  const query = currentExchange().url.searchParams;
  const file = await take(
    caller,
    {
      name: query.get("name") ?? "",
      size: Number(request.headers["content-length"] ?? 0),
      body: request.iterator({ destroyOnReturn: false }),
    },
    query,
  );
  response.writeHead(201, { "content-type": "application/json" }).end(JSON.stringify(file));
}

function answering(handle: (caller: Caller, ...exchange: Parameters<Handler>) => Promise<void>): Handler {
  return async (request, response) => {
    try {
      const visitor = visitorScope();
      const author =
        currentExchange().sessions.users.get(ADMIN_AREA) ??
        (await findBearer(visitor, request.headers.authorization));
      await handle({ ...visitor, actor: author ?? nobody }, request, response);
    } catch (error) {
      if (request.socket.destroyed && !response.headersSent) return;
      if (!isRefusal(error)) throw error;
      response
        .writeHead(STATUS_OF_REFUSAL[error.code] ?? 400, {
          "content-type": "text/plain; charset=utf-8",
          "cache-control": "no-store",
        })
        .end(`${error.message}\n`);
      dropRest(request);
    }
  };
}
