import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { fetchFromProvider } from "./provider-fetch";

test("a provider's reply comes with its status and headers, unless it has more than 1 MB", async () => {
  const server = createServer(({ url }, response) =>
    response.writeHead(400, { "content-type": "application/json" }).end("1".repeat(Number(url.slice(1)))),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const ask = (size) => fetchFromProvider(`http://127.0.0.1:${server.address().port}/${size}`);
  const reply = await ask(1_000_000);
  expect([reply.status, reply.headers.get("content-type"), (await reply.text()).length]).toEqual([
    400,
    "application/json",
    1_000_000,
  ]);
  await expect((await ask(1_000_001)).text()).rejects.toThrow("more than 1 MB");
});
