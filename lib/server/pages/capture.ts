import { once } from "node:events";
import {
  type IncomingHttpHeaders,
  IncomingMessage,
  type OutgoingHttpHeaders,
  ServerResponse,
} from "node:http";
import { Socket } from "node:net";

export type NextHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** A whole response. */
export interface Rendered {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: Buffer;
}

/** A response that keeps what is written to it. */
class Captured extends ServerResponse {
  readonly chunks: Uint8Array[] = [];

  override writeHead(status: number, ...rest: unknown[]): this {
    const headers = rest.find((one) => typeof one === "object") as OutgoingHttpHeaders | undefined;
    for (const [name, value] of Object.entries(headers ?? {}))
      if (value !== undefined) this.setHeader(name, value);
    return super.writeHead(status);
  }

  override write(chunk: string | Uint8Array): boolean {
    this.chunks.push(typeof chunk === "string" ? Buffer.from(chunk) : chunk);
    return true;
  }

  override end(chunk?: unknown): this {
    if (typeof chunk === "string" || chunk instanceof Uint8Array) this.write(chunk);
    this.finished = true;
    this.emit("finish");
    this.emit("close");
    return this;
  }

  override destroy(error: Error = new Error("Next.js gave up the response.")): this {
    this.emit("error", error);
    return this;
  }
}

/** Next.js reads a request's socket, and sends nothing on it. */
const UNCONNECTED = new Socket();

/** Has Next.js answer a GET with just these headers, whatever becomes of the client that asked. */
export async function capture(
  next: NextHandler,
  { pathname, search }: URL,
  headers: IncomingHttpHeaders,
): Promise<Rendered> {
  const request = Object.assign(new IncomingMessage(UNCONNECTED), {
    method: "GET",
    url: pathname + search,
    headers,
  });
  request.complete = true;
  request.push(null);
  const response = new Captured(request);
  await Promise.all([once(response, "finish"), next(request, response)]);
  return {
    status: response.statusCode,
    headers: response.getHeaders(),
    body: Buffer.concat(response.chunks),
  };
}
