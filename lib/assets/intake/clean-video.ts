import { copyFile, type FileHandle, open } from "node:fs/promises";

const MAX_HEADER_BYTES = 64_000_000;

/** A place as ISO 6709 text, such as +51.5007-000.1246+012.000/. */
const COORDINATES = /[+-]\d{2}\.\d+[+-]\d{3}\.\d+([+-][\d.]+)?(?=\/)/g;

export const isPhoneVideo = (type: string): boolean =>
  /^(video\/(mp4|quicktime|3gpp2?|x-m4v)|audio\/(mp4|x-m4a))$/.test(type);

/** The path of a recording without the place that a phone writes into its header: the upload itself, or a copy. */
export async function cleanVideo(path: string): Promise<string> {
  const source = await open(path);
  const header = await readHeader(source).finally(() => source.close());
  if (!header) return path;
  // Nothing moves, so every offset in the file stays right.
  const text = header.bytes.toString("latin1");
  const cleaned = Buffer.from(
    text.replace(COORDINATES, (place) => place.replace(/\d/g, "0")),
    "latin1",
  );
  for (const { index } of text.matchAll(/(?<=\0\0\0[\x20-\xff])loci\0\0\0\0/g)) {
    cleaned
      .fill(0, index, Math.min(index - 4 + cleaned.readUInt32BE(index - 4), cleaned.length))
      .write("free", index);
  }
  if (cleaned.equals(header.bytes)) return path;

  const copy = `${path}.clean`;
  await copyFile(path, copy);
  const target = await open(copy, "r+");
  await target.write(cleaned, 0, cleaned.length, header.at).finally(() => target.close());
  return copy;
}

/** The box "moov", which may stand before or after the media. */
async function readHeader(file: FileHandle): Promise<{ at: number; bytes: Buffer } | undefined> {
  const read = async (at: number, length: number): Promise<Buffer> => {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, at);
    return buffer.subarray(0, bytesRead);
  };
  for (let at = 0; Number.isSafeInteger(at);) {
    const start = await read(at, 16);
    if (start.length < 16) break;
    const short = start.readUInt32BE(0);
    const length = short === 1 ? Number(start.readBigUInt64BE(8)) : short || Infinity;
    if (start.toString("latin1", 4, 8) === "moov")
      return { at, bytes: await read(at, Math.min(length, MAX_HEADER_BYTES)) };
    at += Math.max(length, 8);
  }
  return undefined;
}
