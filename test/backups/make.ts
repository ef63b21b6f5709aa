import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { backUp } from "#lib/transfer/backup/back-up";
import { FORMAT } from "#lib/transfer/backup/manifest";
import { fill } from "./fill";
import { openInstallation, PROJECT } from "./installation";

/** Writes the backup of a filled installation to STEM.zip, and what its users know to STEM.json. */
export async function makeBackup(stem, databaseUrl?) {
  if (existsSync(`${stem}.zip`)) throw new Error(`${stem}.zip exists, and a kept backup is never rewritten.`);
  const dataDir = await mkdtemp(join(tmpdir(), "footlight-backup-"));
  const { caller, close } = await openInstallation(dataDir, databaseUrl);
  try {
    await writeFile(`${stem}.json`, JSON.stringify(await fill(caller), null, 2));
    await backUp(caller, `${stem}.zip`, { holdsSecret: true });
  } finally {
    await close();
    await rm(dataDir, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await makeBackup(join(PROJECT, "kept", process.argv[2] ?? `format-${FORMAT}`));
