import type { Database } from "#db/database";
import type { ImageSize } from "./image-size";
import type { Storage } from "./storage/storage";
import type { StoredFile } from "./stored-file";

export interface Upload {
  readonly name: string;
  readonly body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** If it is known beforehand, a file that is too large is refused unread. */
  readonly size?: number | undefined;
  /** Rules for `isAccepted`. */
  readonly accept?: readonly string[] | undefined;
}

export interface Limits {
  readonly megabytes: number;
  readonly megapixels: number;
}

/** The files of an installation. The Node server makes it, so that Next.js bundles none of its libraries. */
export interface Media {
  readonly limits: Limits;
  readonly storage: Storage;
  /** Checks an upload, makes it fit for visitors, and stores it. */
  store(db: Database, upload: Upload): Promise<StoredFile>;
  /** Stores a file that another server has checked. It says no, and stores nothing, if the hash is not its own. */
  receive(hash: string, body: AsyncIterable<Uint8Array>): Promise<boolean>;
  /** The path of an image at a size, which is made if it is not cached. */
  resize(file: StoredFile, size: ImageSize): Promise<string>;
  /** Runs work with an empty directory, which is removed afterwards. */
  inScratch<Result>(work: (directory: string) => Promise<Result>): Promise<Result>;
  /** Removes a file, with its sizes. */
  remove(hash: string): Promise<void>;
}
