import { createWriteStream, existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { Refusal } from "#lib/operations/refusal";
import { cropOf, type ImageSize, nameOfSize } from "./image-size";
import type { Workshop } from "./open-media";
import { openImage } from "./sharp";
import type { StoredFile } from "./stored-file";

const MAX_WAITING = 500;

/** The most that WebP allows on a side. */
const MAX_SIDE = 16_383;

const ENCODING = { webp: { quality: 80 }, avif: { quality: 55, effort: 2 }, jpeg: { quality: 82 } };

/** Sizes of images, on this machine's disk. Each is made once, however many ask for it together. */
export class SizeCache {
  private readonly making = new Map<string, Promise<void>>();

  constructor(
    private readonly folder: string,
    private readonly workshop: Workshop,
  ) {}

  async get(file: StoredFile, size: ImageSize): Promise<string> {
    const path = join(this.folder, file.hash, nameOfSize(size));
    if (existsSync(path)) return path;
    if (!this.making.has(path)) {
      if (this.making.size >= MAX_WAITING)
        throw new Refusal("unavailable", "Too many images are waiting. Try again.");
      const { inTurn, inScratch } = this.workshop;
      const made = inTurn(() => inScratch((scratch) => this.make(file, size, scratch, path)));
      this.making.set(
        path,
        made.finally(() => this.making.delete(path)),
      );
    }
    await this.making.get(path);
    return path;
  }

  drop(hash: string): Promise<void> {
    return rm(join(this.folder, hash), { recursive: true, force: true });
  }

  private async make(
    file: StoredFile,
    { width, crop, format }: ImageSize,
    scratch: string,
    path: string,
  ): Promise<void> {
    const [source, result] = [join(scratch, "source"), join(scratch, "result")];
    const stored = await this.workshop.storage.read(file.hash);
    if (!stored) throw new Refusal("not-found", "This file is missing from the storage.");
    await pipeline(stored.body, createWriteStream(source));

    const image = await openImage(source, { animated: format === "webp" && file.frames !== undefined });
    const { pageHeight, ...whole } = await image.metadata();
    if (crop) {
      image.extract(
        cropOf({ width: whole.width, height: pageHeight ?? whole.height }, width / crop.height, crop.focus),
      );
    }
    image.resize(width, Math.min(crop?.height ?? MAX_SIDE, MAX_SIDE), { fit: crop ? "fill" : "inside" });
    if (format === "jpeg") image.flatten({ background: "#ffffff" });
    await image.toFormat(format, ENCODING[format]).toFile(result);
    await mkdir(dirname(path), { recursive: true });
    await rename(result, path);
  }
}
