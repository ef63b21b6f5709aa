/** Parsing a host takes quadratic time, so one that is far too long to exist is not tried. */
const SAFE_START = /^(https?:(?!\/*[^/?#]{2000})|mailto:|tel:)/i;

/** In HTML and in spreadsheets, a link to an entry is this followed by its id. */
export const ENTRY_SCHEME = "entry:";

export const UNSAFE_URL = "Enter an address that starts with https://, http://, mailto:, tel:, / or #.";

/** Whether a browser would go somewhere on following this address, and run nothing. */
export function isSafeUrl(url: string): boolean {
  // Browsers skip control characters and read a backslash as a slash, which could disguise a host or a scheme.
  if (/[\p{Cc}\\]/u.test(url) || url !== url.trim()) return false;
  if (/^(#|\/(?!\/))/.test(url)) return true;
  return SAFE_START.test(url) && URL.canParse(url);
}

/** Completes what people type: "example.org/shop" and "ada@example.org" become addresses. */
export function completeUrl(typed: string): string {
  const url = typed.trim();
  if (url.length <= 254 && /^[^\s@/:]+@[^\s@/]+\.[^\s@/]+$/.test(url)) return `mailto:${url}`;
  if (/^[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+(:\d+)?([/?#]|$)/u.test(url)) return `https://${url}`;
  return url;
}
