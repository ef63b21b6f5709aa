import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, mkdtemp, readdir, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import pLimit from "p-limit";
import { storeUpload } from "./intake/store-upload";
import type { Limits, Media } from "./media";
import { SizeCache } from "./size-cache";
import { diskStorage } from "./storage/disk";
import type { S3Settings } from "./storage/s3";

export interface MediaSettings extends Limits {
  readonly s3?: S3Settings | undefined;
  /** How many images are decoded at once. */
  readonly concurrency: number;
}

/** What work on files has to hand. */
export interface Workshop extends Pick<Media, "limits" | "storage" | "inScratch"> {
  /** Runs work that decodes an image, when it is its turn. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>;
}

const DAY_MS = 24 * 60 * 60 * 1000;

export async function openMedia(
  dataDir: string,
  { s3, concurrency, ...limits }: MediaSettings,
): Promise<Media> {
  const storage = s3 ? (await import("./storage/s3")).s3Storage(s3) : diskStorage(join(dataDir, "files"));
  const scratch = join(dataDir, "scratch");
  const workshop: Workshop = {
    ...{ limits, storage },
    inTurn: pLimit(concurrency),
    async inScratch(work) {
      await mkdir(scratch, { recursive: true, mode: 0o700 });
      const directory = await mkdtemp(join(scratch, "work-"));
      return work(directory).finally(() => rm(directory, { recursive: true, force: true }));
    },
  };
  await removeAbandoned(scratch);
  const sizes = new SizeCache(join(dataDir, "sizes"), workshop);
  return {
    ...{ limits, storage },
    inScratch: workshop.inScratch,
    store: (db, upload) => storeUpload(db, workshop, upload),
    receive: (hash, body) => receive(workshop, hash, body),
    resize: (file, size) => sizes.get(file, size),
    remove: (hash) => sizes.drop(hash).then(() => storage.remove(hash)),
  };
}

function receive(
  { inScratch, storage }: Workshop,
  hash: string,
  body: AsyncIterable<Uint8Array>,
): Promise<boolean> {
  return inScratch(async (directory) => {
    const [path, sum] = [join(directory, "file"), createHash("sha256")];
    await writeFile(path, body);
    await pipeline(createReadStream(path), sum);
    const isSound = sum.digest("hex") === hash;
    if (isSound) await storage.put(hash, path);
    return isSound;
  });
}

/** What a killed process has left. Newer directories may belong to one that is running. */
async function removeAbandoned(scratch: string): Promise<void> {
  for (const name of await readdir(scratch).catch(() => [])) {
    const { mtimeMs = Infinity } = (await stat(join(scratch, name)).catch(() => undefined)) ?? {};
    if (mtimeMs < Date.now() - DAY_MS) await rm(join(scratch, name), { recursive: true, force: true });
  }
}
