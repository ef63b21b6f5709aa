import { Agent, type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";

export interface Reply {
  /** Names and values in turn, as they were sent. */
  readonly rawHeaders: readonly string[];
  readonly encoding: string | undefined;
  /** Still compressed, if it came so. */
  readonly body: Buffer;
  /** From the sending of the request to the last byte of the reply. */
  readonly milliseconds: number;
}

// An idle connection is dropped before a server would drop it under a request.
const agent = new Agent({ keepAlive: true, timeout: 2000 });

/** Fails for any status but success. It adds less to a time than `fetch`, and leaves the body as it came. */
export function send(
  url: string,
  headers: OutgoingHttpHeaders,
  method = "GET",
  body?: Buffer,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const read = (response: IncomingMessage): void => {
      const pieces: Buffer[] = [];
      response.on("data", (piece: Buffer) => pieces.push(piece)).on("error", reject);
      response.on("end", () => {
        const milliseconds = performance.now() - start;
        const { statusCode = 0, rawHeaders, headers } = response;
        const body = Buffer.concat(pieces);
        if (statusCode < 300)
          resolve({ rawHeaders, encoding: headers["content-encoding"], body, milliseconds });
        else reject(new Error(`${method} ${url} has answered ${statusCode}: ${body.subarray(0, 500)}`));
      });
    };
    request(url, { agent, method, headers }, read).on("error", reject).end(body);
  });
}

type JsonCall = <Json>(
  method: string,
  path: string,
  body?: object,
) => Promise<{ json: Json; milliseconds: number }>;

export function jsonClient(base: string, authorization?: string): JsonCall {
  const headers = { "content-type": "application/json", ...(authorization && { authorization }) };
  return async (method, path, body) => {
    const reply = await send(base + path, headers, method, body && Buffer.from(JSON.stringify(body)));
    return { json: JSON.parse(reply.body.toString()), milliseconds: reply.milliseconds };
  };
}
