import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import { openImage } from "../sharp";

const ICC_HEADER = "ICC_PROFILE\0\x01\x01";
const MAX_SEGMENT = 0xffff;

/** Writes a HEIC picture as a JPEG. sharp's packaged binary reads only its header. */
export async function convertHeic(
  from: string,
  to: string,
  profile: Buffer | undefined,
  quality: number,
): Promise<void> {
  const worker = new Worker(new URL("./heic-worker.js", import.meta.url), {
    workerData: from,
    execArgv: [],
    stdout: true,
  });
  const [decoded] = await once(worker, "message").finally(() => worker.terminate());
  const { width, height, pixels } = decoded as { width: number; height: number; pixels: ArrayBuffer };
  const image = await openImage(Buffer.from(pixels), { raw: { width, height, channels: 4 } });
  const jpeg = await image.flatten({ background: "#ffffff" }).jpeg({ quality }).toBuffer();
  await writeFile(to, [jpeg.subarray(0, 2), profileSegment(profile), jpeg.subarray(2)]);
}

/** Phones take pictures in Display P3. sharp can convert pixels to a profile, but not say that they are in one. */
function profileSegment(profile: Buffer | undefined): Buffer {
  const length = 2 + ICC_HEADER.length + (profile?.length ?? Infinity);
  if (!profile || length > MAX_SEGMENT) return Buffer.alloc(0);
  return Buffer.concat([
    Buffer.from([0xff, 0xe2, length >> 8, length & 0xff]),
    Buffer.from(ICC_HEADER),
    profile,
  ]);
}
