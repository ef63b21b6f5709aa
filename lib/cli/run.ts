import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Refusal } from "#lib/operations/refusal";
import { inScope } from "#lib/operations/scope";
import { LIVE } from "#lib/publishing/stages";
import { loadModel } from "#lib/server/load-model";
import { openStore, prepareContent } from "#lib/server/open";
import { readSettings, type Flags } from "#lib/server/settings";

/** Runs a script's default export as the system, with `content` and `db()`. */
export async function runScript(file: string, parameters: string[], flags: Flags): Promise<void> {
  const settings = readSettings(flags, process.env);
  if (!existsSync(file)) throw new Refusal("bad-setup", `There is no file ${file}.`);
  const model = await loadModel(settings.projectDir);
  const { default: script } = (await import(pathToFileURL(resolve(file)).href)) as { default?: unknown };
  if (typeof script !== "function")
    throw new Refusal("bad-setup", `${file}: The default export must be a function.`);
  const { pool, caller, close } = await openStore(settings, model, `http://localhost:${settings.port}`);
  try {
    await prepareContent(settings, pool, caller);
    await inScope({ ...caller, stage: LIVE }, () => script(...parameters));
  } finally {
    await close();
  }
}
