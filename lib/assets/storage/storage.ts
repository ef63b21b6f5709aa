import type { Readable } from "node:stream";

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Files by the SHA-256 of their content. */
export interface Storage {
  /** The file appears whole or not at all. The one at `path` stays. */
  put(hash: string, path: string): Promise<void>;
  /** Undefined when there is no such file. */
  read(hash: string, range?: ByteRange): Promise<{ body: Readable; length: number } | undefined>;
  remove(hash: string): Promise<void>;
}
