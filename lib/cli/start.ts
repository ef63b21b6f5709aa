import cluster from "node:cluster";
import type { Ready } from "#lib/server/serve";
import { readSettings, type Flags } from "#lib/server/settings";
import { superviseWorkers } from "#lib/server/workers";

/** Serves until Ctrl-C or a request to terminate. */
export async function start(flags: Flags, { dev }: { dev: boolean }): Promise<void> {
  const settings = readSettings(flags, process.env);
  // React and Next.js choose their builds by this variable, as they load.
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production" });
  const stop = new AbortController();
  // Under npm, one Ctrl-C arrives twice, so a repeat must not cut the shutdown short.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stop.abort());
  if (settings.workers === 1) return serveHere(announce);

  return cluster.isPrimary
    ? superviseWorkers(settings.workers, stop.signal, announce)
    : serveHere((ready) => process.send?.(ready));

  async function serveHere(onReady: (ready: Ready) => void): Promise<void> {
    const { serve } = await import("#lib/server/serve");
    if (!stop.signal.aborted) await serve(settings, { dev, signal: stop.signal, onReady });
  }
}

function announce({ site, hasAdmin, setupLink }: Ready): void {
  const lines = [
    "",
    "Footlight is ready.",
    "",
    `  Site   ${site}`,
    hasAdmin
      ? `  Admin  ${site}/admin`
      : "  This is a public instance. It serves once its author has filled it.",
    "",
  ];
  if (setupLink)
    lines.push("Make the first administrator with this one-time link:", "", `  ${setupLink}`, "");
  console.log(lines.join("\n"));
}
