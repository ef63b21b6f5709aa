import type { Asset } from "#lib/assets/asset";
import { thumbnailUrl } from "#lib/assets/urls";
import { type Accepting, checkAccept, IMAGES, TO_ASSETS } from "../asset/index";
import { createField, type Field, type FieldOptions, type FieldType } from "../contract";
import { checkCounts, type CountOptions, requireMinimum } from "../counts";
import { referencesType } from "../references/index";

export interface AssetsOptions extends FieldOptions<readonly string[]>, Accepting, CountOptions {}

export const assetsType: FieldType<AssetsOptions & typeof TO_ASSETS, readonly string[], readonly Asset[]> = {
  ...referencesType,
  name: "assets",
  toText: ({ length }) => (length === 0 ? "" : length === 1 ? "A file" : `${length} files`),
  toImage: ([first]) => first && thumbnailUrl(first),
  toProp: (ids, findTarget) => ids.flatMap((id) => findTarget(id)?.asset ?? []),
  checkOptions: (options) => [...checkAccept(options), ...checkCounts(options)],
};

/** Any number of files from the library, in the author's order. A view gets those that are published. */
export function files(options: AssetsOptions = {}): Field<readonly string[], readonly Asset[]> {
  return createField(assetsType, { ...requireMinimum(options), ...TO_ASSETS });
}

/** Any number of pictures from the library. */
export function images(options: AssetsOptions = {}): Field<readonly string[], readonly Asset[]> {
  return files({ accept: IMAGES, ...options });
}
