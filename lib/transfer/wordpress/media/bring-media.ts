import pLimit from "p-limit";
import { ASSET } from "#lib/assets/asset";
import { isImage, type StoredFile } from "#lib/assets/stored-file";
import { typeNamed } from "#lib/model/model";
import { causeOf } from "#lib/operations/errors";
import { quote } from "../../report";
import type { Piece } from "../keeper";
import { identify } from "../ledger";
import type { Migration } from "../migration";
import { placeOfItem } from "../survey";
import { plainTitle } from "../wxr/values";
import { type FileSource, nameIn } from "./fetch-file";
import type { MediaFile } from "./media-index";

/** Small, since an interruption loses the downloads of one batch. */
const BATCH = 24;
const inTurn = pLimit(4);

const PICTURE = /\.(jpe?g|png|gif|webp|avif|hei[cf]|tiff?|svg)$|^[^.]*$/i;

/** Makes an asset of each file that has none from an earlier import. Without a source, it only finds those. */
export async function bringMedia(migration: Migration, source: FileSource | undefined): Promise<void> {
  const { caller, survey, keeper, reporter } = migration;
  const { files } = survey.media;
  let skipped = 0;
  for (let start = 0; start < files.length; start += BATCH) {
    await reporter.progress("Fetching files", start, files.length);
    const batch = files.slice(start, start + BATCH);
    const identities = await identify(
      caller,
      batch.map(({ attachment, url }) => ({
        source: survey.sourceOf(attachment?.key ?? url),
        names: [nameIn(new URL(url))],
      })),
    );
    const pieces = await Promise.all(
      identities.map(async (identity, index): Promise<Piece[]> => {
        const file = batch[index] as MediaFile;
        const item = file.attachment && survey.spool.read(file.attachment);
        const [place, name] = [
          item ? placeOfItem(item) : `File ${quote(nameIn(new URL(file.url)))}`,
          nameIn(new URL(file.url)),
        ];
        const stored = identity.isKnown
          ? undefined
          : source && (await inTurn(() => fetchFile(migration, source, file, place)));
        if (!identity.isKnown && !stored) return source ? [] : (skipped++, []);
        Object.assign(file, {
          asset: identity.id,
          isImage: stored && stored !== true ? isImage(stored) : PICTURE.test(name),
        });
        if (item?.comments) reporter.note({ place, message: "Its comments were left out." });
        const title = [...(plainTitle(item?.title ?? "") || name.replace(/\.\w+$/, "") || "File")]
          .slice(0, 200)
          .join("");
        const data = stored ? { title, alt: file.alt, file: stored === true ? null : stored } : undefined;
        return [{ ...identity, type: ASSET, place, data, shownFrom: Infinity, isUnchecked: true }];
      }),
    );
    await keeper.keep(pieces.flat());
  }
  if (skipped > 0)
    reporter.note({
      place: typeNamed(caller.model, ASSET).pluralLabel,
      message: `Files that were skipped: ${skipped}. An import with media adds them later.`,
    });
}

/** In a dry run it is true for a file that nothing is known against. */
async function fetchFile(
  { caller, reporter }: Migration,
  source: FileSource,
  file: MediaFile,
  place: string,
): Promise<StoredFile | true | undefined> {
  const url = new URL(file.url);
  try {
    if (reporter.run.isDryRun) return await source.check(url).then(() => true as const);
    return await source.take(url, (upload) => caller.media.store(caller.db, upload));
  } catch (error) {
    reporter.count(typeNamed(caller.model, ASSET), "failed");
    reporter.note({ place, message: `${file.url} was left out. ${causeOf(error)}` });
    return undefined;
  }
}
