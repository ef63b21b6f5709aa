import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tsImport } from "tsx/esm/api";
import { cronItemsOf } from "#lib/jobs/cron";
import { buildModel, type Model } from "#lib/model/model";
import type { Site } from "#lib/model/site";
import { causeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";

/** Reads and checks the project's declarations, without Next.js. With `fresh`, edited files are read again. */
export async function loadModel(projectDir: string, { fresh = false } = {}): Promise<Model> {
  const model = buildModel(await importSite(projectDir, fresh));
  cronItemsOf(model);
  return model;
}

async function importSite(projectDir: string, fresh: boolean): Promise<Site> {
  const file = join(projectDir, "site", "index.ts");
  if (!existsSync(file)) {
    throw new Refusal(
      "bad-setup",
      `There is no site/index.ts in ${projectDir}. "footlight init DIR" makes a project.`,
    );
  }
  const url = pathToFileURL(file).href;
  const loaded: { default?: Partial<Site> } = await (
    fresh ? tsImport(url, import.meta.url) : import(url)
  ).catch((error: unknown) => {
    const place = error instanceof Error ? error.stack?.match(/\bsite\/[^\s:?]+:\d+/)?.[0] : undefined;
    throw new Refusal("bad-setup", `${place ?? "site/index.ts"}: ${causeOf(error)}`);
  });
  if (!loaded.default?.modules) {
    throw new Refusal("bad-setup", "site/index.ts: The default export must be defineSite({ modules }).");
  }
  return loaded.default as Site;
}
