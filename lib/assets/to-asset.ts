import type { Head } from "#lib/content/heads";
import { readValue } from "#lib/fields/values";
import { fallbacksOf } from "#lib/model/locale";
import type { Scope } from "#lib/operations/scope";
import type { Asset } from "./asset";
import { asset } from "./asset-entity";
import { imageAttributes } from "./image-attributes";
import { CENTRE } from "./image-size";
import type { StoredFile } from "./stored-file";
import { filePath } from "./urls";

export function fileIn({ data }: Pick<Head, "data">): StoredFile | null {
  return readValue(asset.fields.file, data.file);
}

/** Undefined for an asset that has no file. */
export function toAsset({ root, secret, share, model, locale }: Scope, head: Head): Asset | undefined {
  const { id, title, data } = head;
  const file = fileIn(head);
  if (!file) return undefined;
  const { name, type, size, width, height, frames } = file;
  const alts = (Array.isArray(data.alts) ? data.alts : []) as ({
    language?: unknown;
    alt?: unknown;
  } | null)[];
  const [translated] = fallbacksOf(model.locales, locale).flatMap((code) =>
    alts.filter((item) => item?.language === code && item.alt),
  );
  const described = {
    ...{ id, title, name, type, size, width, height },
    alt: readValue(asset.fields.alt, translated?.alt ?? data.alt),
    url: root.basePath + filePath(id, file) + (share ? `?share=${share.token}` : ""),
    focus: readValue(asset.fields.focus, data.focus) ?? CENTRE,
    isAnimated: frames !== undefined,
  };
  return { ...described, srcSet: imageAttributes(secret, described).srcSet };
}
