import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Refusal } from "#lib/operations/refusal";
import { inScope } from "#lib/operations/scope";
import { LIVE } from "#lib/publishing/stages";
import { runCouriers } from "#lib/replication/author/couriers";

import { type Flags } from "#lib/server/settings";
import { withContent } from "./with-store";

/** Runs a script's default export as the system, with `content` and `db()`. */
export async function runScript(file: string, parameters: string[], flags: Flags): Promise<void> {
  if (!existsSync(file)) throw new Refusal("bad-setup", `There is no file ${file}.`);

  const { default: script } = (await import(pathToFileURL(resolve(file)).href)) as { default?: unknown };
  if (typeof script !== "function")
    throw new Refusal("bad-setup", `${file}: The default export must be a function.`);
  await withContent(flags, async ({ caller, sending }) => {
    // Without a server, nobody else would send what the script publishes and waits for.
    const stopCouriers = runCouriers(caller, sending);
    try {
      await inScope({ ...caller, stage: LIVE }, () => script(...parameters));
    } finally {
      await stopCouriers();
    }
  });
}
