import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import type { WxrItem } from "./read";

export interface Place {
  readonly start: number;
  readonly length: number;
}

/** Keeps an export's items on disk, so that they can be read in any order while memory holds only an index. */
export class Spool {
  private readonly file: number;
  private size = 0;

  constructor(path: string) {
    this.file = openSync(path, "w+", 0o600);
  }

  add(item: WxrItem): Place {
    const json = JSON.stringify(item);
    const place = { start: this.size, length: Buffer.byteLength(json) };
    writeFileSync(this.file, json);
    this.size += place.length;
    return place;
  }

  read({ start, length }: Place): WxrItem {
    const bytes = Buffer.allocUnsafe(length);
    readSync(this.file, bytes, 0, length, start);
    return JSON.parse(bytes.toString()) as WxrItem;
  }

  close(): void {
    closeSync(this.file);
  }
}
