import { randomUUID } from "node:crypto";
import { copyFile, mkdir, open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { codeOf } from "#lib/operations/errors";
import type { ByteRange, Storage } from "./storage";

export function diskStorage(folder: string): Storage {
  const pathOf = (hash: string): string => join(folder, hash.slice(0, 2), hash);
  return {
    async put(hash, path) {
      const draft = `${pathOf(hash)}.${randomUUID()}`;
      await mkdir(dirname(draft), { recursive: true });
      try {
        await copyFile(path, draft);
        const handle = await open(draft, "r+");
        await handle.sync().finally(() => handle.close());
        await rename(draft, pathOf(hash));
      } finally {
        await rm(draft, { force: true });
      }
    },
    read: (hash, range) => readFromDisk(pathOf(hash), range),
    remove: (hash) => rm(pathOf(hash), { force: true }),
  };
}

export async function readFromDisk(path: string, range?: ByteRange): ReturnType<Storage["read"]> {
  const handle = await open(path).catch((error: unknown) => {
    if (codeOf(error) !== "ENOENT") throw error;
  });
  if (!handle) return undefined;
  const { size } = await handle.stat();
  const length = range ? Math.max(Math.min(range.end + 1, size) - range.start, 0) : size;
  return { length, body: handle.createReadStream(range) };
}
