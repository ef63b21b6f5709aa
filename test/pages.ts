import { once } from "node:events";
import { createServer, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { databaseOn } from "#db/database";
import { Follower } from "#lib/cache/follower";
import { localeOf } from "#lib/pages/addresses";
import { composePage } from "#lib/pages/compose";
import { identityOf, visit } from "#lib/pages/visit";
import { MissTally } from "#lib/seo/misses";
import { addressReader } from "#lib/server/client-address";
import { front } from "#lib/server/front";
import { PageServer } from "#lib/server/pages/page-server";
import { currentExchange, visitorScope } from "#lib/server/runtime";

/** What Next.js puts into a page that has no client component. */
const FLIGHT = String.raw`<script>self.__next_f.push([1,"1:I[7,[],\"default\"]\n"])</script>`;
const FACTS = { isSitePath: () => true, frameworkModules: new Set(["7"]) };

/** Stands in for Next.js and React: it finds and composes a page as the site's route does, and sends that as JSON. */
async function renderAsJson(incoming, response) {
  const exchange = currentExchange();
  const given = { ...visitorScope(), db: exchange.reading?.db ?? databaseOn(exchange.runtime.pool) };
  const { status, location, area, ...found } = await visit(given, exchange.url);
  exchange.reply = { status, headers: location && { location } };
  let shown = { area };
  if (found.lineage) exchange.page = identityOf(given, found);
  if (found.lineage?.length) {
    const scope = { ...given, website: found.lineage[0].id, locale: localeOf(given.model, found.lineage) };
    const { layout, sections, ...composed } = await composePage({
      ...scope,
      ...found,
      query: exchange.url.searchParams,
    });
    const blocks = [...sections].map(([name, list]) => [
      name,
      list.map(({ props, failure }) => props ?? String(failure)),
    ]);
    shown = { ...composed, layout: layout.key, ...Object.fromEntries(blocks) };
  }
  response.end(JSON.stringify({ ...shown, cookie: incoming.headers.cookie }) + FLIGHT);
}

/** Footlight's server with its page cache, on loopback. `get` gives a response, and `renders` lists what was rendered. */
export async function servePages({ actor, ...caller }, settings = {}) {
  const follower = new Follower(caller.pool, caller.log);
  const runtime = {
    ...{ ...caller, follower, snapshots: caller.pool, basePath: "", addressOf: addressReader([]) },
    ...{ pageCacheBytes: 50e6, cdnSeconds: 0, misses: new MissTally(caller), ...settings },
  };
  const renders = [];
  const next = (incoming, response) => (renders.push(incoming.url), renderAsJson(incoming, response));
  const pages = new PageServer(runtime, next, FACTS, 0);
  const server = createServer(front(runtime, next, pages));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => follower.stop().then(() => server.close().closeAllConnections()));

  async function get(path, headers = {}, method = "GET") {
    const { port } = server.address();
    const [reply] = await once(
      request({ port, host: "127.0.0.1", path, method, headers: { host: "own.test", ...headers } }).end(),
      "response",
    );
    const bytes = await buffer(reply);
    return {
      status: reply.statusCode,
      headers: reply.headers,
      source: reply.headers["x-footlight-cache"],
      bytes,
      body: String(bytes),
    };
  }
  return {
    ...{ runtime, renders, get, store: pages.store },
    /** The page as a request with credentials gets it, which nothing cached has a part in. */
    fresh: (path, headers) => get(path, { ...headers, authorization: "Basic eDp5" }),
  };
}
