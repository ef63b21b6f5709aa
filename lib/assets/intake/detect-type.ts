import { createReadStream } from "node:fs";
import { extname } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileTypeFromFile } from "file-type";
import { SVG } from "../stored-file";

export const UNKNOWN_TYPE = "application/octet-stream";

const SNIFFED_BYTES = 64 * 1024;

/** Plain text has no signature, so its name says which kind it is. None of these can run in a browser. */
const TEXT_TYPES: Readonly<Record<string, string>> = {
  ".csv": "text/csv",
  ".json": "application/json",
  ".md": "text/markdown",
};

/** The media type that a file's content shows. */
export async function detectType(path: string, name: string): Promise<string> {
  const found = (await fileTypeFromFile(path).catch(() => undefined))?.mime.replace(/;.*/, "");
  const text = decode(await buffer(createReadStream(path, { end: SNIFFED_BYTES })));
  if (text === undefined) return found ?? UNKNOWN_TYPE;
  const markup = text.replace(/<\?[^>]*>|<!--[^]*?-->/g, "").trimStart();
  if (/^<(!doctype\s+)?(\w+:)?svg[\s>]/i.test(markup)) return SVG;
  if (/^<(!doctype\s+html|html|head|body|script|iframe|h1|div|p|a|img)[\s>]/i.test(markup))
    return "text/html";
  // Some signatures are two or three letters, with which a text can begin too.
  const isTextual = found !== undefined && /^text\/|^application\/(pdf|xml|rtf|postscript|eps)$/.test(found);
  return isTextual ? found : (TEXT_TYPES[extname(name).toLowerCase()] ?? "text/plain");
}

/** The encoding that a byte-order mark names, if it is not UTF-8. */
export function markedEncodingOf(start: Buffer): string | undefined {
  return { fffe: "utf-16le", feff: "utf-16be" }[start.toString("hex", 0, 2)];
}

/** Undefined for what is not text. */
function decode(start: Buffer): string | undefined {
  const text = new TextDecoder(markedEncodingOf(start)).decode(start);
  return /[\0-\x08\x0e-\x19]/.test(text) ? undefined : text;
}
