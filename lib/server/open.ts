import { join } from "node:path";
import type { Pool } from "pg";
import { destination, pino } from "pino";
import { databaseOn } from "#db/database";
import { migrateSite } from "#db/migrate";
import { alignRoles } from "#lib/access/roles";
import { openMedia } from "#lib/assets/open-media";
import { alignWithModel } from "#lib/content/align/index";
import { runSeeds } from "#lib/content/seeder";
import { openMailer } from "#lib/mail/mailer";
import type { Model } from "#lib/model/model";
import { system } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { keepSecret, openDataDir } from "./data-dir";
import { causeOf } from "./errors";
import { connect, type Connection } from "./postgres/connect";
import type { Settings } from "./settings";

/** Opens and migrates the database, for a server or a command, and gives a caller that acts as the system. */
export async function openStore(
  settings: Settings,
  model: Model,
  localOrigin: string,
): Promise<Connection & { caller: Caller }> {
  const log = pino({ level: settings.logLevel }, destination({ dest: process.stderr.fd, sync: true }));
  await openDataDir(settings.dataDir);
  const secret = settings.secret ?? (await keepSecret(join(settings.dataDir, "secret")));
  const media = await openMedia(settings.dataDir, settings.media);
  const connection = await connect(settings, log);
  const { pool } = connection;
  const root = { origin: settings.origin ?? localOrigin, basePath: settings.basePath };
  return {
    ...connection,
    caller: {
      ...{ model, log, root, secret, media, pool },
      db: databaseOn(pool),
      actor: system,
      ownOrigin: root.origin,
      mailer: settings.smtp && openMailer(settings.smtp),
    },
  };
}

/** Brings the site's own tables and the stored content in line with the code, and runs new seeds. */
export async function prepareContent({ projectDir }: Settings, pool: Pool, caller: Caller): Promise<void> {
  await migrateSite(pool, join(projectDir, "site", "migrations")).catch((error: unknown) => {
    throw new Refusal(
      "bad-setup",
      `site/migrations: A migration failed, and none was applied: ${causeOf(error)}`,
    );
  });
  for (const finding of await alignWithModel(caller)) {
    caller.log.warn(
      `${finding} Nothing is deleted. If it was renamed or reshaped, declare renamedFrom or an upgrade.`,
    );
  }
  await alignRoles(caller);
  await runSeeds(caller);
}
