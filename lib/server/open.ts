import { join } from "node:path";
import type { Pool } from "pg";
import { databaseOn } from "#db/database";
import { migrateSite, NewerSchema } from "#db/migrate";
import { alignRoles } from "#lib/access/roles";
import { openMedia } from "#lib/assets/open-media";
import { backfillComputed } from "#lib/content/align/backfill";
import { alignWithModel } from "#lib/content/align/index";
import { runSeeds } from "#lib/content/seeder";
import { openMailer } from "#lib/mail/mailer";
import type { Model } from "#lib/model/model";
import { openLog } from "#lib/monitoring/log";
import { system } from "#lib/operations/actor";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { alignStages } from "#lib/publishing/align-stages";
import { isInstance, ONE_INSTANCE } from "#lib/publishing/stages";
import { claimRole, keepSending, keptSending, stageSecretIn } from "#lib/replication/installation";
import { type Sending, topologyOf } from "#lib/replication/settings";
import { alignSearch } from "#lib/search/reindex";
import { keepSecret, openDataDir } from "./data-dir";
import { connect, type Connection, type Preparation } from "./postgres/connect";
import type { Settings } from "./settings";

export interface Store extends Connection {
  /** It acts as the system. */
  readonly caller: Caller;
  readonly sending: Sending;
}

/** Opens the database, and by default migrates it. A command that is given no role or stages takes those of the last server. */
export async function openStore(
  settings: Settings,
  model: Model,
  localOrigin: string,
  { isCommand = false, prepare }: { isCommand?: boolean; prepare?: Preparation } = {},
): Promise<Store> {
  const ofInstances = settings.sending.stages.flatMap(({ instances }) =>
    instances.map(({ secret }) => secret),
  );
  const log = openLog({ ...settings.log, secrets: [...settings.log.secrets, ...ofInstances] });
  await openDataDir(settings.dataDir);
  const connection = await connect(settings, log, prepare);
  try {
    const root = { origin: settings.origin ?? localOrigin, basePath: settings.basePath };
    const { sending, ...own } = await openOwn(settings, connection.pool, isCommand);
    const mailer = settings.smtp && openMailer(settings.smtp);
    return {
      ...connection,
      sending,
      caller: {
        ...own,
        model,
        log,
        root,
        mailer,
        actor: system,
        ownOrigin: root.origin,
        allowedRanges: settings.allowedRanges,
      },
    };
  } catch (error) {
    await connection.close();
    throw error;
  }
}

/** What depends on whether the database is an author's or an instance's. */
async function openOwn(
  settings: Settings,
  pool: Pool,
  isCommand: boolean,
): Promise<Pick<Caller, "pool" | "db" | "secret" | "media" | "topology"> & Pick<Store, "sending">> {
  const db = databaseOn(pool);
  const own = await claimRole(db, settings.role ?? (isCommand ? undefined : "author"));
  const secret =
    settings.secret ??
    stageSecretIn(own, settings.replicationSecrets) ??
    (await keepSecret(join(settings.dataDir, "secret")));
  if (own.role === "public") {
    // An instance removes the files that it no longer shows, which in a shared bucket would be those of other servers.
    const s3 = settings.media.s3 && { ...settings.media.s3, prefix: `instances/${own.id}/` };
    const media = await openMedia(settings.dataDir, { ...settings.media, s3 });
    return { pool, db, secret, media, topology: ONE_INSTANCE, sending: settings.sending };
  }
  const sending =
    (isCommand && settings.sending.stages.length === 0 && keptSending(own, secret)) || settings.sending;
  if (!isCommand) await keepSending(db, secret, sending);
  return {
    pool,
    db,
    secret,
    sending,
    topology: topologyOf(sending),
    media: await openMedia(settings.dataDir, settings.media),
  };
}

/** Brings the site's own tables and the stored content in line with the code and the stages, and runs new seeds. */
export async function prepareContent({ projectDir }: Settings, pool: Pool, caller: Caller): Promise<void> {
  await migrateSite(pool, join(projectDir, "site", "migrations")).catch((error: unknown) => {
    if (error instanceof NewerSchema)
      throw new Refusal("bad-setup", `The database can't be used: ${error.message}`);
    throw new Refusal(
      "bad-setup",
      `site/migrations: A migration failed, and none was applied: ${causeOf(error)}`,
    );
  });
  if (!isInstance(caller)) await alignStages(caller);
  for (const finding of await alignWithModel(caller)) {
    caller.log.warn(
      `${finding} Nothing is deleted. If it was renamed or reshaped, declare renamedFrom or an upgrade.`,
    );
  }
  await alignSearch(caller);
  if (isInstance(caller)) return;
  await alignRoles(caller);
  await backfillComputed(caller);
  await runSeeds(caller);
}
