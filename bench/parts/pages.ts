import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Load } from "../measure/load";
import { atLeastTimes, atMostTimes, type Line } from "../measure/report";
import { eachOf, inTurns, median } from "../measure/turns";
import { fetchPage, htmlOf, type Visit, visitsTo } from "../measure/visits";
import { serve, type Server } from "../rig/processes";
import type { Rig } from "../rig/rig";
import { benchDir } from "../rig/workspace";

const ROUNDS = 5;
const SECONDS = { cached: 3, uncached: 4 };
/** Node writes these itself, for the bare server as for Footlight. */
const OWN_HEADERS = /^(date|connection|keep-alive|transfer-encoding)$/i;

async function ratesOf(
  loads: readonly Load[],
  seconds: number,
  servers: readonly Server[] = [],
): Promise<{ rates: number[]; shares: number[]; memories: number[] }> {
  // A server that waits for its turn gives memory back, so each is read as its own round ends.
  const results = await inTurns(loads, ROUNDS, async (load) => ({
    ...(await load.run(seconds)),
    memory: (await servers[loads.indexOf(load)]?.memory()) ?? 0,
  }));
  return {
    memories: results.map((rounds) => median(rounds.map(({ memory }) => memory))),
    rates: results.map((rounds) => median(rounds.map(({ perSecond }) => perSecond))),
    shares: results.map((rounds) => 100 * median(rounds.map(({ ownShare }) => ownShare))),
  };
}

/** Starts a server that repeats the replies of this one. */
async function startBare({ workspace }: Rig, { url }: Server, visits: readonly Visit[]): Promise<Server> {
  const replies = await eachOf(visits, async (visit) => {
    const { rawHeaders, body } = await fetchPage(url, visit);
    const headers = rawHeaders.filter((_, index) => !OWN_HEADERS.test(rawHeaders[index - (index % 2)] ?? ""));
    return { path: visit.path, headers, body: body.toString("base64") };
  });
  const file = join(workspace.folder, "replies.json");
  await writeFile(file, JSON.stringify(replies));
  const script = join(benchDir, "systems", "bare-server.js");
  return serve((port) => ({ program: workspace.node, parameters: [script, file, port], cwd: benchDir }), "/");
}

export async function measurePages(rig: Rig): Promise<Line[]> {
  const {
    content: { tree },
    footlight,
    systems,
    keep,
  } = rig;
  const visits = visitsTo(tree.ordinary, tree);
  const servers = await eachOf(systems, (system) => keep(system.start()));
  const [own, other] = servers as [Server, Server?];
  const loads = servers.map(({ url }) => new Load(url, visits, true));
  await eachOf(loads, (load) => load.fill(1));
  const bare = await keep(startBare(rig, own, visits));
  const cached = await ratesOf([new Load(bare.url, visits, true), ...loads], SECONDS.cached, [
    bare,
    ...servers,
  ]);
  const [bareRate, ...rates] = cached.rates;

  const samples = await eachOf(servers, ({ url }) => fetchPage(url, visits[tree.deepest.number] as Visit));

  const uncachedServer = await keep(footlight.start({ isUncached: true }));
  const uncachedLoads = systems.map((system) => {
    const { url } = system === footlight ? uncachedServer : (other as Server);
    return new Load(url, visitsTo(tree.ordinary, tree, system.uncachedPath), false);
  });
  await eachOf(uncachedLoads, (load) => load.fill(1));
  const uncached = await ratesOf(uncachedLoads, SECONDS.uncached, [uncachedServer, ...servers.slice(1)]);
  const memory = uncached.memories.map((size, index) => Math.max(size, cached.memories[index + 1] ?? 0));
  return [
    { work: "cached pages", unit: "req/s", figures: rates, target: atLeastTimes(20) },
    {
      work: "cached pages",
      unit: "req/s",
      figures: [rates[0], bareRate],
      beside: "bare Node",
      target: atLeastTimes(0.7),
    },
    {
      work: "the load generator's share of a core",
      unit: "%",
      figures: [cached.shares[1], cached.shares[0]],
      beside: "bare Node",
    },
    { work: "uncached pages", unit: "req/s", figures: uncached.rates, target: atLeastTimes(1.4) },
    { work: "server memory after the load", unit: "MiB", figures: memory, target: atMostTimes(0.5) },
    { work: "a page's HTML", unit: "kB", figures: samples.map((reply) => htmlOf(reply).length / 1000) },
    { work: "a page's HTML, as sent", unit: "kB", figures: samples.map(({ body }) => body.length / 1000) },
  ];
}

/** Two workers beside one. The load generator and PostgreSQL need cores too. */
export async function measureWorkers({ content: { tree }, footlight, keep }: Rig): Promise<Line[]> {
  const visits = visitsTo(tree.ordinary, tree);
  return eachOf(["cached", "uncached"] as const, async (kind): Promise<Line> => {
    const isUncached = kind === "uncached";
    const servers = await eachOf([2, undefined], (workers) => keep(footlight.start({ isUncached, workers })));
    const loads = servers.map(({ url }) => new Load(url, visits, !isUncached));
    await eachOf(loads, (load) => load.fill(isUncached ? 1 : 8));
    const { rates } = await ratesOf(loads, SECONDS[kind]);
    await eachOf(servers, (server) => server.stop());
    return { work: `${kind} pages, --workers 2`, unit: "req/s", figures: rates, beside: "one process" };
  });
}
