import { watch } from "node:fs";
import { join } from "node:path";
import type { Model } from "#lib/model/model";
import { causeOf } from "#lib/operations/errors";
import { loadModel } from "./load-model";
import type { Runtime } from "./runtime";

const SETTLE_MS = 300;

type Stop = () => unknown;

/** In development, reloads declarations, migrations, styles and scripts after an edit. Next.js does the rest. */
export function watchModel(
  projectDir: string,
  { log, assets, reloads }: Runtime,
  stopFirst: Stop,
  run: (model: Model) => Promise<Stop>,
): Stop {
  let stopRunning = stopFirst;
  let reloading = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const reload = async (): Promise<void> => {
    const model = await loadModel(projectDir, { fresh: true });
    if (await assets.bundle(model)) reloads?.announce();
    const stopNew = await run(model);
    await stopRunning();
    stopRunning = stopNew;
  };
  const watcher = watch(join(projectDir, "site"), { recursive: true }, (_event, file) => {
    if (file?.endsWith(".tsx")) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      reloading = reloading.then(reload).catch((error: unknown) => log.error(causeOf(error)));
    }, SETTLE_MS);
  }).on("error", (error) => log.warn(`Edits in site/ may go unnoticed: ${error.message}`));
  return async () => {
    watcher.close();
    clearTimeout(timer);
    await reloading;
    await stopRunning();
  };
}
