import { createHash, randomBytes } from "node:crypto";
import { statfs } from "node:fs/promises";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { sql } from "drizzle-orm";
import pLimit from "p-limit";
import { queryRows } from "#db/database";
import { heads } from "#db/schema/content";
import { ASSET } from "#lib/assets/asset";
import type { Media } from "#lib/assets/media";
import { causeOf } from "#lib/operations/errors";
import type { Caller } from "#lib/operations/operation";
import { isInstance } from "#lib/publishing/stages";
import type { Settings } from "#lib/server/settings";
import { advice, type Finding, found, problem, someOf } from "./finding";

const [FULL_MB, TIGHT_MB] = [100, 1000];
const FILES_AT_ONCE = 16;

export async function checkStorage(caller: Caller, { dataDir, media: { s3 } }: Settings): Promise<Finding[]> {
  const { bavail, bsize } = await statfs(dataDir);
  const free = Math.floor((bavail * bsize) / 1e6);
  const room =
    free < TIGHT_MB &&
    (free < FULL_MB ? problem : advice)(
      `The disk of ${dataDir} has ${free} MB left.`,
      "Make room. The folder `sizes` in it is a cache, and can be emptied.",
    );
  try {
    await tryStoring(caller.media);
  } catch (error) {
    const fix = s3
      ? "Check the FOOTLIGHT_S3 settings, and that the key may put, get and delete objects."
      : `Let this user write to ${dataDir}.`;
    return found(room, problem(`A file can't be stored and read back: ${causeOf(error)}`, fix));
  }
  const lost = await findLost(caller);
  const remedy = isInstance(caller)
    ? "Run `footlight verify --repair` on the author."
    : "Copy them back from a backup, or replace them in the library.";
  return found(room, lost.length > 0 && problem(`The storage lacks the files of ${someOf(lost)}.`, remedy));
}

async function tryStoring({ receive, storage }: Media): Promise<void> {
  const bytes = randomBytes(32);
  const hash = createHash("sha256").update(bytes).digest("hex");
  await receive(hash, Readable.from([bytes]));
  const stored = await storage.read(hash);
  const isSame = stored && bytes.equals(await buffer(stored.body));
  await storage.remove(hash);
  if (!isSame) throw new Error("It came back changed, or not at all.");
}

/** The titles of the assets whose files are gone. Only a backup reads the files whole. */
async function findLost({ db, media }: Caller): Promise<string[]> {
  const assets = await queryRows<{ hash: string; title: string }>(
    db,
    sql`select data #>> '{file,hash}' as hash, min(title) as title from ${heads}
      where type = ${ASSET} and data #>> '{file,hash}' is not null group by 1 order by 2`,
  );
  const lost = await pLimit(FILES_AT_ONCE).map(assets, async ({ hash, title }) => {
    const stored = await media.storage.read(hash, { start: 0, end: 0 });
    return stored ? (await buffer(stored.body), []) : [title];
  });
  return lost.flat();
}
