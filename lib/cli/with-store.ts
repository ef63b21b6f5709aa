import { loadModel } from "#lib/server/load-model";
import { openStore, type Store, prepareContent } from "#lib/server/open";
import type { Preparation } from "#lib/server/postgres/connect";
import { type Flags, readSettings, type Settings } from "#lib/server/settings";

/** Runs a command's work on the installation, whether or not a server is running on it. */
export async function withStore<Result>(
  flags: Flags,
  work: (store: Store, settings: Settings) => Promise<Result>,
  prepare?: Preparation,
): Promise<Result> {
  const settings = readSettings(flags, process.env);
  const model = await loadModel(settings.projectDir);
  const store = await openStore(settings, model, `http://localhost:${settings.port}`, {
    isCommand: true,
    prepare,
  });
  try {
    return await work(store, settings);
  } finally {
    await store.close();
  }
}

/** Like `withStore`, with the stored content brought in line with the code, as a start does. */
export function withContent<Result>(flags: Flags, work: (store: Store) => Promise<Result>): Promise<Result> {
  return withStore(flags, async (store, settings) => {
    await prepareContent(settings, store.pool, store.caller);
    return work(store);
  });
}
