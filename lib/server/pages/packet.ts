import { createHash } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeader, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Rendered } from "./capture";

export type Encoding = "br" | "gzip" | "identity";

/** How a page came to be sent: from the cache, from a render that the cache may keep, or from one for this request alone. */
export type Source = "hit" | "miss" | "bypass";

const [brotli, gzip] = [promisify(zlib.brotliCompress), promisify(zlib.gzip)];

const COMPRESSORS: Readonly<Record<Encoding, (body: Buffer) => Promise<Buffer> | Buffer>> = {
  // Higher qualities take many times as long, for a few percent.
  br: (body) =>
    brotli(body, {
      params: {
        [zlib.constants.BROTLI_PARAM_QUALITY]: 4,
        [zlib.constants.BROTLI_PARAM_SIZE_HINT]: body.length,
      },
    }),
  gzip: (body) => gzip(body),
  identity: (body) => body,
};

const accepted = new Map<string | undefined, Encoding>();

/** The best that a client takes. Clients send few different headers, so the answers are remembered. */
export function encodingFor({ headers: { "accept-encoding": header } }: IncomingMessage): Encoding {
  const known = accepted.get(header);
  if (known) return known;
  const offers = (header ?? "")
    .toLowerCase()
    .split(",")
    .map((offer) => offer.replaceAll(" ", "").split(";q="));
  const takes = (name: string): boolean => {
    const offer = offers.find(([given]) => given === name) ?? offers.find(([given]) => given === "*");
    return offer !== undefined && Number(offer[1] ?? 1) > 0;
  };
  if (accepted.size >= 100) accepted.clear();
  const encoding = takes("br") ? "br" : takes("gzip") ? "gzip" : "identity";
  accepted.set(header, encoding);
  return encoding;
}

/** A response that is ready to be sent any number of times. */
export class Packet {
  private readonly bodies = new Map<Encoding, Buffer>();
  private readonly hits = new Map<Encoding, OutgoingHttpHeader[]>();
  private readonly headers: OutgoingHttpHeader[];
  /** It is weak, since all encodings share it. */
  private readonly etag: string | undefined;
  readonly status: number;
  /** Until it is compressed. */
  private plain: Buffer | undefined;

  constructor({ status, headers, body }: Rendered, { hasTag }: { hasTag: boolean }) {
    const { "content-length": length, "transfer-encoding": chunked, etag, ...rest } = headers;
    this.etag =
      hasTag && status === 200 ? `"${createHash("sha1").update(body).digest("base64url")}"` : undefined;
    this.headers = flatten({ ...rest, etag: this.etag && `W/${this.etag}` });
    this.status = status;
    this.plain = body;
  }

  get bytes(): number {
    return [...this.bodies.values()].reduce((sum, { length }) => sum + length, this.headers.join().length);
  }

  /** Keeps it in the two compressed forms alone. */
  async compress(): Promise<void> {
    await Promise.all([this.encode("br"), this.encode("gzip")]);
    this.plain = undefined;
  }

  async encode(encoding: Encoding): Promise<void> {
    if (!this.plain || encoding === "identity" || this.bodies.has(encoding)) return;
    const compressed = await COMPRESSORS[encoding](this.plain);
    // What zlib returns is part of a larger buffer, which would stay in memory with it.
    this.bodies.set(encoding, Buffer.from(new Uint8Array(compressed).buffer));
  }

  /** It must have been encoded for the request. */
  send(request: IncomingMessage, response: ServerResponse, source: Source): void {
    const { "if-none-match": known, "x-request-id": id = "" } = request.headers;
    if (known && this.etag && (known === "*" || known.includes(this.etag))) {
      return void response
        .writeHead(304, [...this.headers, "x-footlight-cache", source, "x-request-id", id])
        .end();
    }
    const encoding = encodingFor(request);
    const body =
      this.bodies.get(encoding) ?? this.plain ?? zlib.gunzipSync(this.bodies.get("gzip") as Buffer);
    let headers = source === "hit" ? this.hits.get(encoding) : undefined;
    if (!headers) {
      const coding = encoding === "identity" ? [] : ["content-encoding", encoding];
      headers = [
        ...this.headers,
        ...coding,
        "content-length",
        String(body.length),
        "x-footlight-cache",
        source,
      ];
      if (source === "hit") this.hits.set(encoding, headers);
    }
    response.writeHead(this.status, headers.concat("x-request-id", id)).end(body);
  }
}

/** A header with several values keeps them in one list. Named twice, Node 20 would send only the last. */
function flatten(headers: OutgoingHttpHeaders): OutgoingHttpHeader[] {
  return Object.entries(headers).flatMap(([name, value]) => (value === undefined ? [] : [name, value]));
}
