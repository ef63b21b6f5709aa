// Loads Footlight with the cursor check taken out, to show that the fault test notices.
import { register } from "node:module";
import { isMainThread } from "node:worker_threads";

if (isMainThread) register(import.meta.url);

export async function load(url, context, next) {
  const loaded = await next(url, context);
  if (!url.includes("/replication/instance/cursors.ts")) return loaded;
  const source = String(loaded.source).replace(/function refuseStale\([^)]*\)\s*\{/, "$&return;");
  if (source === String(loaded.source)) throw new Error("The cursor check was not found.");
  return { ...loaded, source };
}
