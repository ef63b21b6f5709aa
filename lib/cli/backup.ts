import { rename, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pino } from "pino";
import { listMigrations } from "#db/journal";
import { migrate, migrateJobs } from "#db/migrate";
import { openMedia } from "#lib/assets/open-media";
import { describeSize } from "#lib/assets/stored-file";
import { Refusal } from "#lib/operations/refusal";
import { openDataDir } from "#lib/server/data-dir";
import { connect } from "#lib/server/postgres/connect";
import { type Flags, readSettings, type Settings } from "#lib/server/settings";
import { backUp, markOfSecret } from "#lib/transfer/backup/back-up";
import type { Manifest } from "#lib/transfer/backup/manifest";
import { openBackup } from "#lib/transfer/backup/open-backup";
import { migrationsFor, restoreBackup } from "#lib/transfer/backup/restore";
import { withStore } from "./with-store";

function contentsOf({ tables, files }: Manifest): string {
  const rowsOf = (name: string): number =>
    tables.find((table) => table.schema === "footlight" && table.name === name)?.rows ?? 0;
  const counts = {
    entries: rowsOf("entries"),
    revisions: rowsOf("revisions"),
    accounts: rowsOf("users"),
    files: files.length,
  };
  return Object.entries(counts)
    .map(([name, count]) => `${name}: ${count.toLocaleString("en")}`)
    .join(", ");
}

/** It says whether the archive has everything. */
export async function backup(file: string, flags: Flags): Promise<boolean> {
  const { databaseUrl, dataDir } = readSettings(flags, process.env);
  // A mistyped directory would otherwise give the backup of an empty site.
  if (!databaseUrl && !(await stat(join(dataDir, "postgres")).catch(() => undefined)))
    throw new Refusal(
      "not-found",
      `There is no installation in ${dataDir}. Name one with --data-dir or DATABASE_URL.`,
    );
  const { manifest, lost } = await withStore(
    flags,
    ({ caller }, settings) => backUp(caller, file, { holdsSecret: !settings.secret }),
    // A backup that migrated first could take nobody back to the version before.
    async (pool) => (await listMigrations(pool, "footlight")).length > 0 || migrate(pool),
  );
  console.log(`Wrote ${file}, ${describeSize((await stat(file)).size)} (${contentsOf(manifest)}).`);
  if (!manifest.secret.value) console.log("It does not hold FOOTLIGHT_SECRET. Keep that too.");
  if (lost.length > 0)
    console.error(
      `The storage has lost or damaged these files, so the backup lacks them: ${lost.join(", ")}.`,
    );
  return lost.length === 0;
}

export async function restore(
  file: string,
  flags: Flags & { readonly overwrite?: boolean; readonly force?: boolean },
): Promise<void> {
  const settings = readSettings(flags, process.env);
  if (settings.role === "public")
    throw new Refusal("forbidden", "A public instance fills itself from its author. Restore the author.");
  const opened = await openBackup(file);
  try {
    const { manifest } = opened;
    const migrations = migrationsFor(manifest, join(settings.projectDir, "site", "migrations"));
    await openDataDir(settings.dataDir);
    // The way back from an upgrade is to restore over tables that are newer than this code.
    const { pool, close } = await connect(settings, pino({ level: "silent" }), migrateJobs);
    try {
      const media = await openMedia(settings.dataDir, settings.media);
      await restoreBackup(opened, {
        pool,
        media,
        migrations,
        overwrite: Boolean(flags.overwrite ?? flags.force),
      });
    } finally {
      await close();
    }
    await adoptSecret(settings, manifest);
    console.log(
      `Restored the backup of ${manifest.createdAt.slice(0, 16).replace("T", " ")} UTC (${contentsOf(manifest)}). Start the server, or restart it.`,
    );
  } finally {
    opened.zip.close();
  }
}

async function adoptSecret(
  { dataDir, secret }: Settings,
  { secret: { value, mark } }: Manifest,
): Promise<void> {
  const file = join(dataDir, "secret");
  if (value)
    await writeFile(`${file}.restored`, value, { mode: 0o600, flush: true }).then(() =>
      rename(`${file}.restored`, file),
    );
  if (markOfSecret(secret ?? value ?? "") === mark) return;
  console.error(
    `${value ? "Unset FOOTLIGHT_SECRET, since the backup has brought its own" : "Set FOOTLIGHT_SECRET as it was for the backup"}. With another, two-factor codes, the secrets of webhooks and waiting mail can't be read.`,
  );
}
