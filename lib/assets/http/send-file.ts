import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import contentDisposition from "content-disposition";
import parseRange from "range-parser";
import { codeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import type { ByteRange } from "../storage/storage";

export const FOR_GOOD = "max-age=31536000, immutable";

const SHOWN_IN_BROWSER = /^(image|video|audio)\/|^text\/plain$|^application\/pdf$/;

/** Opened by itself, a file is a document with no origin, which can run and load nothing. */
const INERT = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/** Browsers' own viewers don't work in a sandbox, and run nothing of these files' in the site's origin. */
const HAS_VIEWER = /^(video|audio)\/[\w.-]+$|^application\/pdf$/;

export interface Download {
  readonly name: string;
  readonly type: string;
  /** Without it, ranges are not offered. */
  readonly size?: number;
  readonly tag: string;
  readonly caching: string;
  /** For a CDN. */
  readonly headers?: Readonly<Record<string, string>>;
  read(range?: ByteRange): Promise<{ body: Readable; length?: number } | undefined>;
}

/** Streams a file, or the part of it that the request asks for. */
export async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  download: Download,
): Promise<void> {
  const { name, type, size, caching } = download;
  const etag = `"${download.tag}"`;
  const { range: wanted, "if-range": ifRange = etag, "if-none-match": known } = request.headers;
  if (known?.includes(etag))
    return void response.writeHead(304, { ...download.headers, etag, "cache-control": caching }).end();

  const ranges =
    size && wanted?.startsWith("bytes=") && ifRange === etag
      ? parseRange(size, wanted, { combine: true })
      : -2;
  if (ranges === -1) return void response.writeHead(416, { "content-range": `bytes */${size}` }).end();
  const range = ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined;
  const stored = await download.read(range);
  if (!stored) throw new Refusal("not-found", "This file is missing from the storage.");

  response.writeHead(range ? 206 : 200, {
    ...download.headers,
    etag,
    "cache-control": caching,
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
    ...(stored.length !== undefined && { "content-length": stored.length }),
    "content-disposition": contentDisposition(name, {
      type: SHOWN_IN_BROWSER.test(type) ? "inline" : "attachment",
      // For old clients. Where it differs from the name, the whole name is sent beside it.
      fallback: name.replace(/[^ -~]|["%]/gu, "_"),
    }),
    ...(!HAS_VIEWER.test(type) && { "content-security-policy": INERT }),
    ...(size && { "accept-ranges": "bytes" }),
    ...(range && { "content-range": `bytes ${range.start}-${range.end}/${size}` }),
  });
  if (request.method === "HEAD") return void (stored.body.destroy(), response.end());
  await pipeline(stored.body, response).catch((error: unknown) => {
    // A visitor may leave at any time, and a video player does with every seek.
    if (codeOf(error) !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  });
}
