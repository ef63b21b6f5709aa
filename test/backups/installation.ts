import { fileURLToPath } from "node:url";
import { buildModel } from "#lib/model/model";
import { openStore, prepareContent } from "#lib/server/open";
import { readSettings } from "#lib/server/settings";
import site from "./site";

export const PROJECT = fileURLToPath(new URL(".", import.meta.url));

/** Opens an installation of the site as a start does, but runs no jobs. Without a URL, the database is embedded. */
export async function openInstallation(dataDir, databaseUrl?) {
  const env = { DATABASE_URL: databaseUrl, FOOTLIGHT_LOG_LEVEL: "warn" };
  const settings = { ...readSettings({ dataDir }, env), projectDir: PROJECT };
  const store = await openStore(settings, buildModel(site), "https://example.org");
  try {
    await prepareContent(settings, store.pool, store.caller);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}
