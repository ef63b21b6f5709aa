import { ASSET, type Asset } from "#lib/assets/asset";
import { thumbnailUrl } from "#lib/assets/urls";
import { createField, type Field, type FieldOptions, type FieldType, type LinkingOptions } from "../contract";
import { referenceType } from "../reference/index";

export interface Accepting extends LinkingOptions {
  /** Media types such as "application/pdf", families such as "video/*", or endings such as ".csv". */
  readonly accept?: readonly string[];
}

export interface AssetOptions extends FieldOptions<string | null>, Accepting {}

export const IMAGES = ["image/*"];

export const TO_ASSETS = { to: [ASSET] };

export function checkAccept({ accept = [] }: Accepting): string[] {
  return accept
    .filter((rule) => !/^(\.[\w.]+|[a-z]+\/(\*|[\w.+-]+))$/.test(rule))
    .map((rule) => `accept has "${rule}", which is none of "application/pdf", "video/*" and ".csv" in form.`);
}

export const assetType: FieldType<AssetOptions & typeof TO_ASSETS, string | null, Asset | null> = {
  ...referenceType,
  name: "asset",
  toText: (id) => (id === null ? "" : "A file"),
  toImage: (id) => (id === null ? undefined : thumbnailUrl(id)),
  toProp: (id, findTarget) => (id && findTarget(id)?.asset) || null,
  checkOptions: checkAccept,
};

/** One file from the library. A view gets null while it is not published. */
export function file(options: AssetOptions = {}): Field<string | null, Asset | null> {
  return createField(assetType, { ...options, ...TO_ASSETS });
}

/** One picture from the library, for `<Image>`. */
export function image(options: AssetOptions = {}): Field<string | null, Asset | null> {
  return file({ accept: IMAGES, ...options });
}
