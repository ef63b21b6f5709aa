import type { StoredFile } from "./stored-file";

/** Below it are `ID/VERSION/NAME` for a file, and `ID/VERSION/SIGNATURE/SIZE` for a size of a picture. */
export const FILES_PATH = "/_footlight/files";

/** These three are for authors. */
export const THUMBNAILS_PATH = "/_footlight/thumbnails";
export const ORIGINALS_PATH = "/_footlight/originals";
export const UPLOAD_PATH = "/_footlight/upload";

/** `withFootlight` writes this into the bundles, for code that runs in the browser too. */
const basePath = (): string => process.env.FOOTLIGHT_BUILT_BASE_PATH ?? "";

/** An address names the content, so what it serves can be cached for good. */
export const versionOf = ({ hash }: Pick<StoredFile, "hash">): string => hash.slice(0, 20);

export function filePath(id: string, file: StoredFile): string {
  // These are allowed in a path, but would end an address in CSS or in a srcset.
  const name = encodeURIComponent(file.name).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `${FILES_PATH}/${id}/${versionOf(file)}/${name}`;
}

/** A small picture of an asset's draft. Given the file, the browser need not ask for it twice. */
export function thumbnailUrl(id: string, file?: StoredFile, size: "small" | "large" = "small"): string {
  return `${basePath()}${THUMBNAILS_PATH}/${id}/${size}${file ? `/${versionOf(file)}` : ""}`;
}

export const draftFileUrl = (id: string, file: StoredFile): string => basePath() + filePath(id, file);
export const originalUrl = (id: string): string => `${basePath()}${ORIGINALS_PATH}/${id}`;
export const uploadUrl = (query: URLSearchParams): string => `${basePath()}${UPLOAD_PATH}?${query}`;

/** These two are for authors who manage submissions. */
export const ATTACHMENTS_PATH = "/_footlight/attachments";
export const EXPORTS_PATH = "/_footlight/submissions";

/** These three are for authors who import and export entries. */
export const IMPORT_PATH = "/_footlight/import";
export const IMPORT_REPORTS_PATH = "/_footlight/import-reports";
export const SPREADSHEETS_PATH = "/_footlight/spreadsheets";

export const importUrl = (query: URLSearchParams): string => `${basePath()}${IMPORT_PATH}?${query}`;
export const exportUrl = (segments: readonly string[], query: URLSearchParams): string =>
  `${basePath()}${SPREADSHEETS_PATH}/${segments.join("/")}?${query}`;
