import { buffer } from "node:stream/consumers";
import { type FileInfo, PIECE_BYTES, Setback } from "../wire/protocol";
import type { Trip } from "./trip";

/** The slowest storage that is waited for, once the last piece is there: 5 MB a second. */
const BYTES_PER_MS = 5000;

/** Sends the rest of a file. The first request is empty, and only asks how much has arrived. */
export async function sendFile(
  { caller, line, inTurn }: Trip,
  { hash, size, title }: FileInfo & { title: string },
): Promise<void> {
  const hold = (): never => {
    throw new Setback(
      "held",
      `The file of "${title}" is missing or damaged on the author. Replace it and publish, or unpublish it.`,
    );
  };
  const send = async (start: number, bytes: Buffer): Promise<number> => {
    const workMs = start + bytes.length >= size ? size / BYTES_PER_MS : 0;
    return (await line.call("file", { hash, size, start, bytes: bytes.toString("base64") }, workMs)).has;
  };
  for (let start = await send(0, Buffer.alloc(0)); start < size;) {
    const has = await inTurn(async () => {
      const stored = await caller.media.storage.read(hash, {
        start,
        end: Math.min(start + PIECE_BYTES, size) - 1,
      });
      return send(start, await buffer((stored ?? hold()).body));
    });
    start = has > start ? has : hold();
  }
}
