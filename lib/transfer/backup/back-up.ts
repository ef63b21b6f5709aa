import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { PassThrough, type Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { PoolClient } from "pg";
import { to as copyTo } from "pg-copy-streams";
import { ZipFile } from "yazl";
import { listMigrations } from "#db/journal";
import { authorize } from "#lib/operations/actor";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { sign } from "#lib/operations/signature";
import { isInstance } from "#lib/publishing/stages";
import { manifest as ownPackage } from "#lib/server/package-dir";
import { columnsOf, listSequences, listTables, nameOf, listEnums } from "./catalogue";
import {
  FORMAT,
  JOBS,
  type Manifest,
  MANIFEST,
  MANIFEST_SUM,
  memberOfFile,
  PORTABLE,
  type Table,
} from "./manifest";

export const markOfSecret = (secret: string): string => sign(secret, "backup");

export interface Backup {
  readonly manifest: Manifest;
  /** The names of the files that the storage has lost or damaged, and that the archive therefore lacks. */
  readonly lost: readonly string[];
}

/** Writes an archive of one moment, while the site goes on. The file appears whole or not at all. */
export async function backUp(
  caller: Caller,
  path: string,
  { holdsSecret }: { holdsSecret: boolean },
): Promise<Backup> {
  authorize(caller.actor, "administer");
  if (isInstance(caller))
    throw new Refusal("forbidden", "A public instance fills itself from its author. Back up the author.");
  const [draft, archive, client] = [
    `${path}.${process.pid}.partial`,
    new Archive(),
    await caller.pool.connect(),
  ];
  try {
    const written = pipeline(
      archive.zip.outputStream,
      createWriteStream(draft, { mode: 0o600, flush: true }),
    );
    const [backup] = await Promise.all([fill(caller, client, archive, holdsSecret), written]);
    await rename(draft, path);
    return backup;
  } catch (error) {
    (archive.zip.outputStream as Readable).destroy();
    throw new Refusal(
      "unavailable",
      `No backup was written to ${path}: ${causeOf(error).replaceAll(draft, path)}`,
    );
  } finally {
    client.release(true);
    await rm(draft, { force: true });
  }
}

class Archive {
  readonly zip = new ZipFile();
  readonly members: Record<string, string> = {};

  /** It waits until the member has been read, so one connection serves all the tables in turn. */
  async add(name: string, body: AsyncIterable<Buffer>, compressionLevel: number): Promise<string> {
    const [hash, through] = [createHash("sha256"), new PassThrough()];
    this.zip.addReadStream(through, name, { compressionLevel });
    await pipeline(async function* () {
      for await (const chunk of body) yield (hash.update(chunk), chunk);
    }, through);
    return (this.members[name] = hash.digest("hex"));
  }
}

async function fill(
  caller: Caller,
  client: PoolClient,
  archive: Archive,
  holdsSecret: boolean,
): Promise<Backup> {
  // No migration may run meanwhile. Closing the connection ends the lock and the snapshot.
  await client.query("select pg_advisory_lock_shared(hashtextextended('footlight:migrate', 0))");
  await client.query(`begin isolation level repeatable read read only; ${PORTABLE}`);
  const {
    rows: [{ now, postgres } = { now: new Date(), postgres: "" }],
  } = await client.query<{ now: Date; postgres: string }>(
    "select now(), current_setting('server_version') as postgres",
  );
  const copy = async (member: string, query: string): Promise<number> => {
    const rows = client.query(copyTo(`copy (${query}) to stdout`));
    await archive.add(member, rows, 3);
    return rows.rowCount;
  };
  const tables: Table[] = [];
  for (const table of await listTables(client)) {
    const member = `tables/${table.schema}.${encodeURIComponent(table.name)}.copy`;
    tables.push({
      ...table,
      member,
      rows: await copy(member, `select ${columnsOf(client, table)} from only ${nameOf(client, table)}`),
    });
  }
  await copy(
    JOBS,
    `select task_identifier, payload, queue_name, job.run_at, job.max_attempts, job.key, job.priority
    from graphile_worker.jobs job join graphile_worker._private_jobs using (id) where job.attempts < job.max_attempts order by id`,
  );
  const { files, lost } = await addFiles(caller, client, archive);
  const manifest: Manifest = {
    ...{ format: FORMAT, version: ownPackage.version, postgres, createdAt: now.toISOString() },
    migrations: {
      footlight: await listMigrations(client, "footlight"),
      site: await listMigrations(client, "site"),
    },
    secret: { value: holdsSecret ? caller.secret : undefined, mark: markOfSecret(caller.secret) },
    ...{
      tables,
      enums: await listEnums(client),
      sequences: await listSequences(client),
      files,
      members: archive.members,
    },
  };
  const json = Buffer.from(JSON.stringify(manifest, null, 1));
  archive.zip.addBuffer(json, MANIFEST);
  archive.zip.addBuffer(
    Buffer.from(`${createHash("sha256").update(json).digest("hex")}  ${MANIFEST}\n`),
    MANIFEST_SUM,
  );
  archive.zip.end();
  return { manifest, lost };
}

/** Files never change, so those that the snapshot lists are right whenever they are read. */
async function addFiles(
  { media }: Caller,
  client: PoolClient,
  archive: Archive,
): Promise<{ files: string[]; lost: string[] }> {
  const [files, unsound]: [string[], string[]] = [[], []];
  for (const { hash } of (await client.query<{ hash: string }>("select hash from footlight.files order by 1"))
    .rows) {
    const stored = await media.storage.read(hash);
    (stored && (await archive.add(memberOfFile(hash), stored.body, 0)) === hash ? files : unsound).push(hash);
  }
  if (unsound.length === 0) return { files, lost: [] };
  const { rows } = await client.query<{ name: string }>(
    "select distinct data #>> '{file,name}' as name from footlight.revisions where data #>> '{file,hash}' = any($1) or data #>> '{file,original,hash}' = any($1)",
    [unsound],
  );
  return { files, lost: rows.map(({ name }) => name) };
}
