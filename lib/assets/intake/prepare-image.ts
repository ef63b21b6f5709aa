import { readFile, stat } from "node:fs/promises";
import type { Metadata } from "sharp";
import { isRefusal, Refusal } from "#lib/operations/refusal";
import { outageOf } from "#lib/server/outage";
import type { Workshop } from "../open-media";
import { openImage } from "../sharp";
import { type StoredFile, SVG } from "../stored-file";
import { markedEncodingOf } from "./detect-type";
import { convertHeic } from "./heic";

const QUALITY = 92;
const MAX_SVG_BYTES = 10_000_000;

/** What visitors get for each type. Null means that the picture decides: PNG if it has transparency, or else JPEG. */
const SERVED_AS = new Map<string, "jpeg" | "png" | "gif" | "webp" | "avif" | null>([
  ["image/jpeg", "jpeg"],
  ["image/png", "png"],
  ["image/apng", "png"],
  ["image/gif", "gif"],
  ["image/webp", "webp"],
  ["image/avif", "avif"],
  ["image/heic", "jpeg"],
  ["image/heif", "jpeg"],
  ["image/tiff", null],
]);

/** Browsers show these, and they have no place for a location. */
const SERVED_AS_THEY_ARE = ["image/bmp", "image/x-icon"];

export interface Arrival extends Pick<StoredFile, "name" | "type"> {
  readonly path: string;
  readonly hasMetadata: boolean;
}

export type Prepared = Pick<StoredFile, "type" | "width" | "height" | "frames"> & { readonly path: string };

/** Gives a picture that is whole, upright, in screen colours and without metadata: the upload itself, or a copy. */
export async function prepareImage(workshop: Workshop, arrival: Arrival): Promise<Prepared> {
  const { name, type, path } = arrival;
  if (SERVED_AS_THEY_ARE.includes(type)) return { type, path };
  if (type !== SVG && !SERVED_AS.has(type)) {
    throw new Refusal(
      "invalid",
      `"${name}" is a kind of image (${type}) that can't be shown. Save it as JPEG or PNG, or put it in a ZIP file.`,
    );
  }
  try {
    if (type === SVG) return await measureSvg(arrival);
    const header = await (await openImage(path)).metadata();
    const frames =
      ["gif", "webp"].includes(header.format) && (header.pages ?? 1) > 1 ? header.pages : undefined;
    refuseTooManyPixels(workshop, name, header, frames);
    return { frames, ...(await workshop.inTurn(() => clean(arrival, header, frames !== undefined))) };
  } catch (error) {
    if (isRefusal(error) || outageOf(error)) throw error;
    throw damaged(name);
  }
}

export function damaged(name: string): Refusal {
  return new Refusal(
    "invalid",
    `"${name}" is damaged or incomplete, and can't be read as an image. Export it again.`,
  );
}

/** Only the header has been read, so a small file that would unpack to gigabytes costs nothing. */
function refuseTooManyPixels(
  { limits }: Workshop,
  name: string,
  { width, height }: Metadata,
  frames = 1,
): void {
  const megapixels = (width * height * frames) / 1e6;
  if (megapixels <= limits.megapixels) return;
  const measure = `${width} × ${height}${frames > 1 ? `, in ${frames} frames` : ""}`;
  throw new Refusal(
    "too-large",
    `"${name}" has ${Math.ceil(megapixels)} megapixels (${measure}), and the limit is ${limits.megapixels}. Scale it down.`,
  );
}

/** From a buffer, librsvg opens no other file. */
async function measureSvg({ name, path, type }: Arrival): Promise<Prepared> {
  if ((await stat(path)).size > MAX_SVG_BYTES) {
    throw new Refusal("too-large", `"${name}" is too large: an SVG has at most 10 MB. Save it as PNG.`);
  }
  // librsvg reads only UTF-8, and browsers read whatever the file declares.
  const bytes = await readFile(path);
  const declared = bytes
    .toString("latin1", 0, 200)
    .match(/^<\?xml[^>]*encoding=["'](?!utf-16)([\w-]+)/i)?.[1];
  const text = new TextDecoder(markedEncodingOf(bytes) ?? declared, { fatal: true })
    .decode(bytes)
    .replace(/^<\?xml[^>]*>/, "");
  const header = await (await openImage(Buffer.from(text))).metadata().catch((error: unknown) => {
    // An SVG need not say how large it is, and is no less whole for that.
    if (!String(error).includes("bad dimensions")) throw error;
  });
  return { type, path, width: header?.width, height: header?.height };
}

async function clean(
  { type, path, hasMetadata }: Arrival,
  header: Metadata,
  animated: boolean,
): Promise<Prepared> {
  const format = SERVED_AS.get(type) ?? (header.hasAlpha ? "png" : "jpeg");
  const isScreenColour = ["srgb", "b-w", "rgb16", "grey16"].includes(header.space);
  const copy = `${path}.clean`;
  const served = { type: `image/${format}`, ...header.autoOrient };

  if (header.compression === "hevc") {
    await convertHeic(path, copy, header.icc, QUALITY);
    const { width, height } = await (await openImage(copy)).metadata();
    return { ...served, width, height, path: copy };
  }
  const image = await openImage(path, { animated, autoOrient: true });
  if (type.endsWith(format) && isScreenColour && !hasMetadata) {
    await image.resize(16, 16, { fit: "fill" }).raw().toBuffer();
    // An animated PNG can't be resized without losing its frames, so it is given no dimensions.
    return type === "image/apng" ? { type, path } : { ...served, path };
  }
  if (isScreenColour) image.keepIccProfile();
  await image
    .toFormat(
      format,
      format === "png" || format === "gif" ? {} : { quality: QUALITY, effort: 2, optimiseCoding: false },
    )
    .toFile(copy);
  return { ...served, path: copy };
}
