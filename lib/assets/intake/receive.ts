import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { Upload } from "../media";

/** How EXIF, XMP and IPTC begin, in any container. A match by chance only costs a conversion. */
const METADATA =
  /Exif|eXIf|EXIF|xmpmeta|adobe\.xmp|ns\.adobe\.com\/xap|XMP Data|Raw profile type|Photoshop 3\.0/;
const LONGEST_MARK = 20;

export interface Received {
  readonly hash: string;
  readonly size: number;
  readonly hasMetadata: boolean;
}

/** Writes an upload to a file, a chunk at a time. `checkSize` throws to stop it. */
export async function receive(
  body: Upload["body"],
  path: string,
  checkSize: (size: number) => void,
): Promise<Received> {
  const hash = createHash("sha256");
  let [size, hasMetadata, tail] = [0, false, ""];
  async function* inspected(): AsyncGenerator<Uint8Array> {
    for await (const chunk of body) {
      checkSize((size += chunk.length));
      hash.update(chunk);
      if (!hasMetadata) {
        const text = tail + Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString("latin1");
        [hasMetadata, tail] = [METADATA.test(text), text.slice(-LONGEST_MARK)];
      }
      yield chunk;
    }
  }
  await pipeline(inspected(), createWriteStream(path));
  return { hash: hash.digest("hex"), size, hasMetadata };
}
