import { and, eq, sql } from "drizzle-orm";
import { revisions } from "#db/schema/content";
import { passes, permit } from "#lib/access/permit";
import { findEmbargoed, findHidden } from "#lib/access/visibility";
import { surrogateHeaders } from "#lib/cache/purge";
import { topic } from "#lib/cache/topics";
import { findHead } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { type Actor, authorize, may } from "#lib/operations/actor";
import type { Caller } from "#lib/operations/operation";
import { Refusal } from "#lib/operations/refusal";
import { isSigned } from "#lib/operations/signature";
import { DRAFT, LIVE, TRASH } from "#lib/publishing/stages";
import { currentExchange, visitorScope } from "#lib/server/runtime";
import { openShare } from "#lib/sharing/open-share";
import { findShare } from "#lib/sharing/shares";
import { ASSET } from "../asset";
import { sizeClaim } from "../image-attributes";
import { type ImageSize, nameOfSize, sizeNamed } from "../image-size";
import { readFromDisk } from "../storage/disk";
import { isImage, isResizable, type StoredFile } from "../stored-file";
import { fileIn } from "../to-asset";
import { filePath, versionOf } from "../urls";
import { type Download, FOR_GOOD } from "./send-file";

const THUMBNAIL_WIDTHS = new Map([
  ["small", 400],
  ["large", 1280],
]);

/** The same words for every cause, so that they don't tell what is unpublished. */
function refuseMissing(): never {
  throw new Refusal("not-found", "There is no such file.");
}

async function fileOn({ db }: Caller, stage: string, id: string): Promise<StoredFile | null> {
  const head = entryId.safeParse(id).success ? await findHead(db, stage, id) : undefined;
  return head?.type === ASSET ? fileIn(head) : null;
}

function whole({ media }: Caller, file: StoredFile, caching: string): Download {
  return { ...file, caching, tag: file.hash, read: (range) => media.storage.read(file.hash, range) };
}

function resized({ media }: Caller, file: StoredFile, size: ImageSize, caching: string): Download {
  return {
    caching,
    name: `${file.name.replace(/\.\w+$/, "")}.${size.format}`,
    type: `image/${size.format}`,
    tag: `${versionOf(file)}-${nameOfSize(size)}`,
    read: async () => readFromDisk(await media.resize(file, size)),
  };
}

/** A file or one of its sizes. For a file that has been replaced, it is the address of the new one. */
export async function findFile(
  caller: Caller,
  [id = "", version = "", ...rest]: string[],
  query: URLSearchParams,
): Promise<Download | string> {
  const [signature = "", sizeName] = rest;
  if (rest.length < 1 || rest.length > 2 || !entryId.safeParse(id).success) refuseMissing();
  if (sizeName && !isSigned(caller.secret, sizeClaim(version, sizeName), signature)) refuseMissing();

  const { follower, cdnSeconds } = currentExchange().runtime;
  const { audience, live } = await follower.read(async (db) => {
    const audience = await audienceOf({ ...caller, db }, id);
    return { audience, live: audience ? await fileOn({ ...caller, db }, LIVE, id) : null };
  });
  const isLive = live !== null && versionOf(live) === version;
  const file = isLive ? live : await findUnpublished(caller, id, version, query.get("share"));
  if (!file) return live ? caller.root.basePath + filePath(id, live) : refuseMissing();

  const caching =
    isLive && audience === "everyone" ? `public, ${FOR_GOOD}, s-maxage=${cdnSeconds}` : "private, no-cache";
  const size = sizeName ? sizeNamed(sizeName) : undefined;
  return {
    ...(size ? resized(caller, file, size, caching) : whole(caller, file, caching)),
    headers: surrogateHeaders([topic.entry(id)], cdnSeconds),
  };
}

/** Who gets the published file: everyone, or this member and not everyone. Otherwise it is undefined. */
async function audienceOf(caller: Caller, id: string): Promise<"everyone" | "some" | undefined> {
  const isShownTo = async (actor: Actor): Promise<boolean> =>
    (await findHidden({ ...caller, actor }, LIVE, [id])).size === 0;
  if (await isShownTo(currentExchange().sessions.anonymous)) return "everyone";
  return (await isShownTo(visitorScope().actor)) ? "some" : undefined;
}

/** Authors get the file of any revision, and the holder of a shared link gets that of the draft. */
async function findUnpublished(
  caller: Caller,
  id: string,
  version: string,
  token: string | null,
): Promise<StoredFile | null> {
  if (may(caller.actor, "read", ASSET) && (await passes(permit(caller, "read", [id])))) {
    const [revision] = await caller.db
      .select({ data: revisions.data })
      .from(revisions)
      .where(
        and(
          eq(revisions.entry, id),
          sql`left(${revisions.data} #>> '{file,hash}', ${version.length}) = ${version}`,
        ),
      )
      .limit(1);
    return revision ? fileIn(revision) : null;
  }
  const draft = token && (await isShared(caller, id, token)) ? await fileOn(caller, DRAFT, id) : null;
  return draft && versionOf(draft) === version ? draft : null;
}

/** An asset under embargo is given only to the holder of a link that shows it. */
async function isShared(caller: Caller, id: string, token: string): Promise<boolean> {
  if ((await findEmbargoed(caller, [id])).size === 0) return (await findShare(caller, token)) !== undefined;
  const opened = await openShare({ ...caller, actor: visitorScope().actor }, token);
  return opened?.scope.share?.assets.some((asset) => asset.id === id) === true;
}

export async function findThumbnail(
  caller: Caller,
  [id = "", name = "", version]: string[],
): Promise<Download> {
  authorize(caller.actor, "read", ASSET);
  const width = THUMBNAIL_WIDTHS.get(name);
  if (!width || !entryId.safeParse(id).success) refuseMissing();
  await permit(caller, "read", [id]);
  const file = version
    ? await findUnpublished(caller, id, version, null)
    : ((await fileOn(caller, DRAFT, id)) ?? (await fileOn(caller, TRASH, id)));
  if (!file || !isImage(file)) refuseMissing();
  const caching = `private, ${version ? FOR_GOOD : "no-cache"}`;
  return isResizable(file)
    ? resized(caller, file, { width: Math.min(width, file.width ?? width), format: "webp" }, caching)
    : whole(caller, file, caching);
}

/** The upload as it was, with whatever its metadata tells. */
export async function findOriginal(caller: Caller, [id = ""]: string[]): Promise<Download> {
  authorize(caller.actor, "read", ASSET);
  const file = (await fileOn(caller, DRAFT, id)) ?? refuseMissing();
  await permit(caller, "read", [id]);
  const { hash, name } = file.original ?? file;
  const { size, ...download } = whole(
    caller,
    { ...file, hash, name, type: "application/octet-stream" },
    "private, no-cache",
  );
  return download;
}
