import { createHash } from "node:crypto";
import pLimit from "p-limit";
import { and, eq, gt, lte, sql } from "drizzle-orm";
import { queryRows } from "#db/database";
import { files } from "#db/schema/assets";
import { heads } from "#db/schema/content";
import { filePieces } from "#db/schema/replication";
import { ASSET } from "#lib/assets/asset";
import { storedFileShape } from "#lib/assets/stored-file";
import type { Caller, Context } from "#lib/operations/operation";
import { inTransaction } from "#lib/operations/transaction";
import { LIVE } from "#lib/publishing/stages";
import { type Bucket, stagedIn } from "../stream";
import { type FileInfo, type Reply, type Request } from "../wire/protocol";
import { lockCursor } from "./cursors";

/** How many files are looked for at once. In a bucket, each is a request. */
const PROBES = 16;

/** Whether the storage has the file. With `isRead`, its content is checked and not only its size. */
async function isStored({ media }: Caller, { hash, size }: FileInfo, isRead = false): Promise<boolean> {
  const stored = await media.storage.read(hash);
  if (!stored || stored.length !== size || !isRead) {
    stored?.body.destroy();
    return stored?.length === size;
  }
  const sum = createHash("sha256");
  for await (const chunk of stored.body) sum.update(chunk as Buffer);
  return sum.digest("hex") === hash;
}

/** The hashes of those that the instance lacks. The others are listed, so that they are removed when their time comes. */
export async function findLacking(context: Context, needed: readonly FileInfo[]): Promise<string[]> {
  if (needed.length === 0) return [];
  await context.db
    .insert(files)
    .values(needed.map(({ hash }) => ({ hash, uploadedAt: context.now })))
    .onConflictDoNothing();
  const stored = await pLimit(PROBES).map(needed, (file) => isStored(context, file));
  return [...new Set(needed.filter((_file, index) => !stored[index]).map(({ hash }) => hash))];
}

/** The ids of the assets in a bucket whose files are missing or damaged. A damaged file is removed. */
export async function findBrokenAssets(
  caller: Caller,
  { after, upTo }: Bucket,
  isRead: boolean,
): Promise<Set<string>> {
  const assets = await caller.db
    .select({ id: heads.id, file: sql`${heads.data} -> 'file'` })
    .from(heads)
    .where(and(eq(heads.stage, LIVE), eq(heads.type, ASSET), gt(heads.id, after), lte(heads.id, upTo)));
  const broken = new Set<string>();
  await pLimit(PROBES).map(assets, async (asset) => {
    const file = storedFileShape.safeParse(asset.file).data;
    if (!file || (await isStored(caller, file, isRead))) return;
    await caller.media.remove(file.hash);
    broken.add(asset.id);
  });
  return broken;
}

/** Takes the next bytes of a file, and stores it once they are all there. Bytes at any other place are ignored. */
export async function takeFilePiece(
  context: Context,
  { hash, size, start, ...given }: Request<"file">,
): Promise<Reply<"file">> {
  const { db } = context;
  await lockCursor(context, "content");
  if ((await findLacking(context, [{ hash, size }])).length === 0) return { has: size };
  const isOwn = eq(filePieces.hash, hash);
  const [held] = await db
    .select({ size: sql`coalesce(sum(octet_length(bytes)), 0)`.mapWith(Number) })
    .from(filePieces)
    .where(isOwn);
  let has = held?.size ?? 0;
  const bytes = Buffer.from(given.bytes, "base64");
  if (start === has && bytes.length > 0) {
    await db.insert(filePieces).values({ hash, start, bytes });
    has += bytes.length;
  }
  if (has < size) return { has };
  const isSound = await context.media.receive(hash, piecesOf(context, hash));
  await db.delete(filePieces).where(isOwn);
  return { has: isSound ? size : 0 };
}

async function* piecesOf({ db }: Context, hash: string): AsyncGenerator<Buffer> {
  for (let start = 0; ;) {
    const [piece] = await db
      .select()
      .from(filePieces)
      .where(and(eq(filePieces.hash, hash), eq(filePieces.start, start)));
    if (!piece) return;
    yield piece.bytes;
    start += piece.bytes.length;
  }
}

/** An instance holds nothing unpublished, so a file goes with the last asset that has it. */
export function removeUnshownFiles(caller: Caller): Promise<void> {
  return inTransaction(caller, async (inner) => {
    if ((await lockCursor(inner, "content")).progress) return;
    const unshown = await queryRows<{ hash: string }>(
      inner.db,
      sql`select hash from ${files}
        except select data #>> '{file,hash}' from ${heads} where stage = ${LIVE} and type = ${ASSET}
        except select parcel #>> '{data,file,hash}' from ${stagedIn("content")}`,
    );
    for (const { hash } of unshown) {
      await inner.media.remove(hash);
      await inner.db.delete(files).where(eq(files.hash, hash));
      await inner.db.delete(filePieces).where(eq(filePieces.hash, hash));
    }
  });
}
