import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { answerHealth, LIVENESS_PATH } from "#lib/monitoring/health";
import { causeOf, codeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import { acceptRawUrls } from "./raw-urls";
import type { Settings } from "./settings";

/** Node gives a request five minutes, which a large file on a slow line outlasts. */
const UPLOAD_MS = 2 * 60 * 60 * 1000;

/** Proxies commonly keep a connection for a minute. Closing it sooner could cross with their next request. */
const IDLE_MS = 65_000;

/** An open port. It answers 503 until it is given something to serve. */
export interface Listening {
  readonly server: Server;
  readonly port: number;
  /** The origin at which this machine reaches it. */
  readonly localOrigin: string;
  serve(handler: RequestListener): Promise<void>;
  /** Takes no more connections, and lets the requests that have begun finish, for a limited time. */
  close(): Promise<void>;
}

/** A port that other workers have open is joined only once there is something to serve, or visitors would get the 503. */
export async function listen(
  { host, port, basePath, drainSeconds }: Settings,
  sharedPort?: number,
): Promise<Listening> {
  let handle: RequestListener = ({ url }, response) => {
    if (url?.split("?")[0] === basePath + LIVENESS_PATH) return answerHealth(response, "ok");
    response
      .writeHead(503, { "content-type": "text/plain", "retry-after": "2" })
      .end("Footlight is starting.\n");
  };
  let [open, onIdle] = [0, (): void => undefined];
  const onClose = (): unknown => --open === 0 && onIdle();
  let isClosing = false;
  const sockets = new Set<Socket>();
  const server = createServer(
    { requestTimeout: UPLOAD_MS, keepAliveTimeout: IDLE_MS },
    (request, response) => {
      open++;
      // Otherwise a proxy would go on sending on the connections that it has.
      if (isClosing) response.setHeader("connection", "close");
      response.on("close", onClose);
      handle(request, response);
    },
  );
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
      isClosing = true;
      server.close();
      if (open > 0)
        await Promise.race([
          new Promise<void>((resolve) => (onIdle = resolve)),
          sleep(drainSeconds * 1000, undefined, { ref: false }),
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
