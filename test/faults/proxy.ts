import { once } from "node:events";
import { createServer, request as send } from "node:http";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

/** Sends a request on, and gives the whole reply. */
export function forward(target, { method, url, headers, body }) {
  return new Promise((resolve, reject) => {
    send(new URL(url, target), { method, headers, agent: false }, (reply) =>
      buffer(reply).then(
        (bytes) => resolve({ status: reply.statusCode, headers: reply.headers, body: bytes }),
        reject,
      ),
    )
      .on("error", reject)
      .end(body);
  });
}

/** A proxy on loopback. `handle` gets each request and the function that passes one on. It gives the reply, or none to drop it. */
export async function startProxy(target, handle) {
  const server = createServer(async (incoming, response) => {
    try {
      const { method, url, headers } = incoming;
      const request = { method, url, headers, step: url.split("/").at(-1), body: await buffer(incoming) };
      const reply = await handle(request, (changed = request) => forward(target, changed));
      response.writeHead(reply.status, reply.headers).end(reply.body);
    } catch {
      response.destroy();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => void server.close().closeAllConnections(),
  };
}

/** What can befall a request. A late one reaches the instance after the author has given it up and gone on. */
export const FAULTS = {
  "dropped request": async () => undefined,
  "dropped reply": (pass) => pass().then(() => undefined),
  "doubled request": async (pass) => (await Promise.all([pass(), pass()]))[1],
  "request doubled later": (pass, ms) =>
    pass().finally(
      () =>
        void sleep(ms)
          .then(() => pass())
          .catch(() => undefined),
    ),
  "delayed request": (pass, ms) => sleep(ms / 3).then(() => pass()),
  "late request": async (pass, ms) =>
    void sleep(ms)
      .then(() => pass())
      .catch(() => undefined),
  "delayed reply": (pass, ms) => pass().then((reply) => sleep(ms, reply)),
};
