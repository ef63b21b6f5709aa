import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "#lib/operations/refusal";
import { causeOf, codeOf } from "./errors";
import { acceptRawUrls } from "./raw-urls";
import type { Settings } from "./settings";

const DRAIN_MS = 5000;

/** Node gives a request five minutes, which a large file on a slow line outlasts. */
const UPLOAD_MS = 2 * 60 * 60 * 1000;

/** An open port. It answers 503 until it is given something to serve. */
export interface Listening {
  readonly server: Server;
  readonly port: number;
  /** The origin at which this machine reaches it. */
  readonly localOrigin: string;
  serve(handler: RequestListener): Promise<void>;
  /** Lets requests that have begun finish, for a few seconds. */
  close(): Promise<void>;
}

/** A port that other workers have open is joined only once there is something to serve, or visitors would get the 503. */
export async function listen({ host, port }: Settings, sharedPort?: number): Promise<Listening> {
  let handle: RequestListener = (_request, response) => {
    response
      .writeHead(503, { "content-type": "text/plain", "retry-after": "2" })
      .end("Footlight is starting.\n");
  };
  let [open, onIdle] = [0, (): void => undefined];
  const onClose = (): unknown => --open === 0 && onIdle();
  const sockets = new Set<Socket>();
  const server = createServer({ requestTimeout: UPLOAD_MS }, (request, response) => {
    open++;
    response.on("close", onClose);
    handle(request, response);
  });
  acceptRawUrls(server);
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  const bind = (): Promise<unknown> =>
    once(server.listen(port, host), "listening").catch((error: unknown) => {
      throw new Refusal("bad-setup", explain(error, host, port));
    });
  if (!sharedPort) await bind();
  const bound = sharedPort ?? (server.address() as AddressInfo).port;
  const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return {
    server,
    port: bound,
    localOrigin: `http://${name}:${bound}`,
    async serve(handler) {
      handle = handler;
      if (sharedPort) await bind();
    },
    async close() {
      server.close();
      if (open > 0)
        await Promise.race([
          new Promise<void>((resolve) => (onIdle = resolve)),
          sleep(DRAIN_MS, undefined, { ref: false }),
        ]);
      for (const socket of sockets) socket.destroy();
    },
  };
}

function explain(error: unknown, host: string, port: number): string {
  switch (codeOf(error)) {
    case "EADDRINUSE":
      return `Port ${port} on ${host} is already in use. Stop what uses it, or choose another with --port.`;
    case "EACCES":
      return `This user may not listen on port ${port}. Choose another with --port.`;
    default:
      return `The host "${host}" can't be listened on (${causeOf(error)}). Check HOST or --host.`;
  }
}
