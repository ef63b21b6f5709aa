import { stop as stopEsbuild } from "esbuild";
import next from "next";
import type { Pool } from "pg";
import { Follower } from "#lib/cache/follower";
import { queuePurge } from "#lib/cache/purge";
import { EVERYTHING } from "#lib/cache/topics";
import { runJobs } from "#lib/jobs/runner";
import type { Model } from "#lib/model/model";
import { readerOfAll } from "#lib/monitoring/across-workers";
import { logConsole } from "#lib/monitoring/log";
import { Traffic } from "#lib/monitoring/traffic";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import { runCouriers } from "#lib/replication/author/couriers";
import { Reception } from "#lib/replication/instance/reception";
import { MissTally } from "#lib/seo/misses";
import { prepareFirstAdministrator } from "#lib/users/first-administrator";
import { buildIfStale, readActionsKey } from "./build";
import { front } from "./front";
import { listen, type Listening } from "./listen";
import { loadModel } from "./load-model";
import { openStore, prepareContent } from "./open";
import { readBuildFacts } from "./pages/build-facts";
import { PageServer } from "./pages/page-server";
import { watchingRequests } from "./pages/watch-request";
import { Reloads } from "./reloads";
import type { Runtime } from "./runtime";
import { rateLimit } from "./security/rate-limit";
import type { Settings } from "./settings";
import { ASSETS_PATH, ViewAssets } from "./view-assets";
import { watchModel } from "./watch-model";
import { sharedPort } from "./workers";

export interface Ready {
  readonly site: string;
  readonly port: number;
  readonly hasAdmin: boolean;
  /** While there is no administrator, the link that makes one. */
  readonly setupLink: string | undefined;
}

export interface ServeOptions {
  /** Next.js's development mode, with reloading. */
  readonly dev: boolean;
  /** Stops the server, also while it is starting. */
  readonly signal: AbortSignal;
  onReady(ready: Ready): void;
}

type Closer = () => unknown;

/** Runs Footlight until the signal aborts. However it ends, what it opened is closed, last first. */
export async function serve(settings: Settings, options: ServeOptions): Promise<void> {
  const closers: Closer[] = [];
  const stopped = new Promise((resolve) => options.signal.addEventListener("abort", resolve));
  try {
    await start(settings, options, (closer) => closers.unshift(closer));
    await stopped;
  } catch (error) {
    if (!options.signal.aborted) throw error;
  } finally {
    for (const close of closers) await close();
  }
}

async function start(
  settings: Settings,
  options: ServeOptions,
  onStop: (closer: Closer) => void,
): Promise<void> {
  // What can fail quickly comes before the build, which is slow.
  const listening = await listen(settings, sharedPort());
  onStop(listening.close);
  const model = await loadModel(settings.projectDir);
  const { pool, snapshots, caller, sending, close } = await openStore(settings, model, listening.localOrigin);
  onStop(close);
  const runtime = runtimeFor(settings, options, listening, snapshots, caller);
  onStop(() => runtime.misses.flush());
  onStop(() => runtime.follower.stop());
  await runtime.assets.bundle(model);
  const setupToken = isInstance(caller)
    ? undefined
    : await prepareFirstAdministrator(caller, settings.firstAdministrator);
  if (!options.dev) await buildIfStale(settings, options.signal);
  options.signal.throwIfAborted();

  const runModel = async (model: Model): Promise<Closer> => {
    await prepareContent(settings, pool, { ...caller, model });
    runtime.model = model;
    // On an instance the secret comes from the author, perhaps after the jobs have started.
    const stopJobs = await runJobs(pool, {
      ...caller,
      model,
      get secret() {
        return runtime.secret;
      },
    });
    const stopCouriers = runCouriers({ ...caller, model }, sending);
    return () => Promise.all([stopJobs(), stopCouriers()]);
  };
  const stopModel = await runModel(model);
  onStop(options.dev ? watchModel(settings.projectDir, runtime, stopModel, runModel) : stopModel);
  if (isInstance(caller)) {
    const { replicationSecrets: secrets, secret: ownSecret } = settings;
    const actionsKey = await readActionsKey(settings);
    runtime.reception = new Reception(() => ({ ...caller, model: runtime.model }), {
      secrets,
      ownSecret,
      actionsKey,
      onChange: () => runtime.follower.drop([EVERYTHING]),
    });
    onStop(() => runtime.reception?.stop());
  }
  onStop(await startNext(settings, options, listening, runtime));

  // Its process starts again if it is needed.
  if (!options.dev) await stopEsbuild();
  // The code may be another than the one that rendered what a CDN has.
  await queuePurge(caller, [EVERYTHING]);
  const site = `${settings.origin ?? listening.localOrigin}${settings.basePath}`;
  options.onReady({
    site,
    port: listening.port,
    hasAdmin: !isInstance(caller),
    setupLink: setupToken && `${site}/admin/setup?t=${setupToken}`,
  });
}

function runtimeFor(
  settings: Settings,
  { dev }: ServeOptions,
  { localOrigin }: Listening,
  snapshots: Pool,
  caller: Caller,
): Runtime {
  const { origin, basePath, addressOf, allowedRanges, apiOrigins, pageCacheBytes, cdnSeconds } = settings;
  const { pool, log, model, topology, secret, media, ownOrigin } = caller;
  return {
    pool,
    snapshots,
    log,
    model,
    topology,
    get secret() {
      return this.reception?.secret ?? secret;
    },
    media,
    origin,
    ownOrigin,
    basePath,
    addressOf,
    allowedRanges,
    apiOrigins,
    localHost: new URL(localOrigin).host,
    rateLimit: rateLimit(settings.rateLimit),
    hasMailServer: caller.mailer !== undefined,
    metricsToken: settings.metricsToken,
    readTraffic: async () => "",
    misses: new MissTally(caller),
    follower: new Follower(pool, log),
    pageCacheBytes,
    cdnSeconds,
    assets: new ViewAssets(basePath),
    reloads: dev ? new Reloads(`${basePath}${ASSETS_PATH}reloads`) : undefined,
  };
}

async function startNext(
  { projectDir, host, basePath }: Settings,
  { dev }: ServeOptions,
  listening: Listening,
  runtime: Runtime,
): Promise<Closer> {
  // Node can then read next.config.ts, and Next.js's compiler, of over 20 MB, need not be loaded for that alone.
  if (!dev) process.env.__NEXT_NODE_NATIVE_TS_LOADER_ENABLED ??= "true";
  // After an action's redirect, Next.js fetches the target from itself. Behind TLS it would try that with https.
  process.env.__NEXT_PRIVATE_ORIGIN = listening.localOrigin;
  const app = next({
    dev,
    dir: projectDir,
    hostname: host,
    port: listening.port,
    httpServer: listening.server,
  });
  await app.prepare();
  const handler = app.getRequestHandler();
  const pages = dev
    ? undefined
    : new PageServer(
        runtime,
        watchingRequests(handler),
        await readBuildFacts(projectDir, basePath),
        listening.port,
      );
  // On a terminal, a line for each request would bury the addresses and the set-up link.
  const traffic = new Traffic(runtime, { store: pages?.store, isQuiet: dev || process.stderr.isTTY });
  runtime.readTraffic = readerOfAll(traffic.registry);
  await listening.serve(front(runtime, handler, pages, traffic));
  const restoreConsole = dev ? undefined : logConsole(runtime.log);
  return async () => {
    runtime.reloads?.close();
    await runtime.reception?.stop();
    await listening.close();
    await app.close();
    restoreConsole?.();
  };
}
