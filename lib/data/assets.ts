import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { addAsset, uploadFile } from "#lib/assets/add-asset";
import type { asset } from "#lib/assets/asset-entity";
import type { Point } from "#lib/assets/image-size";
import type { Upload } from "#lib/assets/media";
import { Refusal } from "#lib/operations/refusal";
import { currentScope } from "#lib/operations/scope";
import { refuseOnInstance } from "#lib/publishing/stages";
import type { Entry } from "#lib/queries/entry";
import { asEntry } from "./write";

export interface AssetDetails {
  readonly id?: string;
  /** Defaults to the file's name. */
  readonly title?: string;
  readonly alt?: string;
  readonly focus?: Point;
  /** The alt text in other languages. */
  readonly alts?: readonly { readonly language: string; readonly alt: string }[];
}

/** Makes the draft of an asset, from the path of a file, or from a name and a stream or a list of chunks. */
export async function upload(
  source: string | Pick<Upload, "name" | "body">,
  { id, ...data }: AssetDetails = {},
): Promise<Entry<typeof asset>> {
  const scope = currentScope();
  refuseOnInstance(scope, "add to the library");
  const file = await uploadFile(scope, typeof source === "string" ? await fromDisk(source) : source);
  return asEntry(scope, await addAsset(scope, { id, file, data }));
}

async function fromDisk(path: string): Promise<Upload> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) throw new Refusal("not-found", `There is no file ${path}.`);
  // It is opened only when it is read, so a refusal leaves nothing open.
  const body = { [Symbol.asyncIterator]: () => createReadStream(path)[Symbol.asyncIterator]() };
  return { name: basename(path), size: found.size, body };
}
