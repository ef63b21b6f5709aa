import type { IncomingMessage } from "node:http";
import type { Readable } from "node:stream";
import { Busboy, type BusboyConfig, type BusboyInstance } from "@fastify/busboy";
import { cleanText } from "#lib/content/clean-data";
import { Refusal, type RefusalCode } from "#lib/operations/refusal";

export interface Multipart {
  readonly limits: BusboyConfig["limits"];
  /** Of all text fields together. */
  readonly maxTextLength: number;
  /** It must read the stream to its end, or throw. */
  onFile(field: string, name: string, body: Readable): Promise<void>;
}

/** Reads a form as it arrives, multipart or not. It gives the text fields once every file has been dealt with. */
export function readMultipart(
  request: IncomingMessage,
  { limits, maxTextLength, onFile }: Multipart,
): Promise<URLSearchParams> {
  return new Promise((resolve, reject) => {
    const fields = new URLSearchParams();
    const files: Promise<void>[] = [];
    const streams: Readable[] = [];
    const fail = (error: unknown): void => {
      request.unpipe().resume();
      for (const stream of streams) stream.destroy();
      reject(error);
    };
    const refuse = (code: RefusalCode, message: string) => (): void => fail(new Refusal(code, message));
    const malformed = refuse("invalid", "The body is not a whole form in multipart/form-data.");
    const tooMany = refuse("too-large", "The form has too many parts.");
    let parser: BusboyInstance;
    try {
      parser = new Busboy({ headers: { "content-type": request.headers["content-type"] ?? "" }, limits });
    } catch {
      return malformed();
    }
    let textLength = 0;
    parser.on("field", (name = "", value, _isNameCut, isCut) => {
      textLength += name.length + value.length;
      if (isCut || textLength > maxTextLength)
        refuse("too-large", "The form holds too much text. Go back, and shorten it.")();
      else fields.append(name, cleanText(value));
    });
    parser.on("file", (field, body, name = "") => {
      // A reader that fails aborts the stream, and then gives its own reason.
      streams.push(body.on("error", ({ name }: Error) => name === "AbortError" || malformed()));
      files.push(onFile(field, name, body).catch(fail));
    });
    parser.on("finish", () => void Promise.all(files).then(() => resolve(fields)));
    parser
      .on("error", malformed)
      .on("partsLimit", tooMany)
      .on("filesLimit", tooMany)
      .on("fieldsLimit", tooMany);
    request.on("error", malformed).pipe(parser);
  });
}
