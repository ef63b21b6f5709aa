import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Database } from "#db/database";
import { files } from "#db/schema/assets";
import { cleanText } from "#lib/content/clean-data";
import { normalizeText } from "#lib/content/normalize-text";
import { causeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import { outageOf } from "#lib/server/outage";
import type { Upload } from "../media";
import type { Workshop } from "../open-media";
import { describeAccepted, isAccepted, isImage, type StoredFile } from "../stored-file";
import { cleanVideo, isPhoneVideo } from "./clean-video";
import { detectType, UNKNOWN_TYPE } from "./detect-type";
import { damaged, prepareImage } from "./prepare-image";
import { receive } from "./receive";

const MAX_NAME_LENGTH = 120;
const IMAGE_ENDING = /\.(jpe?g|png|gif|webp|avif|hei[cf]|tiff?|svg)$/i;

/** A refused upload leaves nothing behind. */
export async function storeUpload(db: Database, workshop: Workshop, upload: Upload): Promise<StoredFile> {
  const { megabytes } = workshop.limits;
  const name = cleanName(upload.name);
  const checkSize = (size: number): void => {
    if (size > megabytes * 1e6)
      throw new Refusal("too-large", `"${name}" is larger than the limit of ${megabytes} MB.`);
  };
  checkSize(upload.size ?? 0);

  return workshop.inScratch(async (scratch) => {
    const path = join(scratch, "upload");
    const { hash, size, hasMetadata } = await receive(upload.body, path, checkSize);
    if (size === 0) throw new Refusal("invalid", `"${name}" is empty.`);
    const type = await detectType(path, name);
    if ([UNKNOWN_TYPE, "text/plain"].includes(type) && IMAGE_ENDING.test(name)) throw damaged(name);

    const { path: served, ...prepared } = isImage({ type })
      ? await prepareImage(workshop, { name, type, path, hasMetadata })
      : { type, path: isPhoneVideo(type) ? await cleanVideo(path) : path };
    const file = {
      ...prepared,
      hash,
      size,
      name: prepared.type === type ? name : withEnding(name, prepared.type),
    };
    if (upload.accept && !isAccepted(file, upload.accept)) {
      throw new Refusal(
        "invalid",
        `"${name}" can't be used here. Choose among ${describeAccepted(upload.accept)}.`,
      );
    }
    await keepFile(db, workshop, hash, path);
    if (served === path) return file;
    const copy = { hash: await hashFile(served), size: (await stat(served)).size };
    await keepFile(db, workshop, copy.hash, served);
    return { ...file, ...copy, original: { hash, name } };
  });
}

/** Without folders, and without characters that break a header or disguise the ending. */
export function cleanName(given: string): string {
  const name = normalizeText(cleanText(given), "NFC")
    .replace(/^.*[/\\]/s, "")
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "")

    .trim();
  const ending = extname(name).length <= 12 ? extname(name) : "";
  const stem = Array.from(name.slice(0, name.length - ending.length)).slice(0, MAX_NAME_LENGTH);
  return /[^.]/.test(name) ? stem.join("") + ending : "file";
}

function withEnding(name: string, type: string): string {
  return `${name.replace(IMAGE_ENDING, "")}.${type === "image/jpeg" ? "jpg" : type.slice("image/".length)}`;
}

async function hashFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  await pipeline(createReadStream(path), hash);
  return hash.digest("hex");
}

/** The row comes first: it waits for a removal of the same content that is under way, and prevents the next. */
export async function keepFile(
  db: Database,
  { storage }: Pick<Workshop, "storage">,
  hash: string,
  path: string,
): Promise<void> {
  const set = { uploadedAt: new Date() };
  await db
    .insert(files)
    .values({ hash, ...set })
    .onConflictDoUpdate({ target: files.hash, set });
  await storage.put(hash, path).catch((error: unknown) => {
    if (outageOf(error)) throw error;
    throw new Refusal("unavailable", `The file could not be stored: ${causeOf(error)}`);
  });
}
