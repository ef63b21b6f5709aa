import { build } from "#lib/server/build";
import { loadModel } from "#lib/server/load-model";
import { readSettings, type Flags } from "#lib/server/settings";
import { ViewAssets } from "#lib/server/view-assets";

/** Checks the declarations and builds. It needs no database. */
export async function buildProject(flags: Flags): Promise<void> {
  const settings = readSettings(flags, process.env);
  await new ViewAssets(settings.basePath).bundle(await loadModel(settings.projectDir));
  await build(settings);
}
