export const SHEET_LIMITS = { bytes: 250_000_000, rows: 500_000, columns: 500 };
export const EXPORT_LIMITS = { bytes: 2_000_000_000, items: 200_000 };
/** How long the HTML of one cell or item may take. */
export const MARKUP_LIMITS = { ms: 3000, msPerMegabyte: 5000 };

/** For a spreadsheet of an entity or, without one, a WordPress export. */
export const maxBytesFor = (type: string | null): number =>
  (type === null ? EXPORT_LIMITS : SHEET_LIMITS).bytes;
