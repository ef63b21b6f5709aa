import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/** Takes webhooks on loopback. `statuses` holds those with which it answers next. */
export async function startReceiver() {
  const [received, statuses] = [[], []];
  const server = createServer(async (request, response) => {
    received.push({ path: request.url, headers: request.headers, body: await text(request) });
    response.writeHead(statuses.shift() ?? 204, { location: "/elsewhere" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    received,
    statuses,
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => void server.close().closeAllConnections(),
  };
}

/** Lets jobs that wait for their next attempt run now. */
export const hurryJobs = (pool) =>
  pool.query('update graphile_worker._private_jobs set run_at = now(); notify "jobs:insert"');
