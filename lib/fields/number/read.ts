import { normalizeText } from "#lib/content/normalize-text";
import { type DecimalMark, readingsOfNumber } from "#lib/transfer/spreadsheets/values/numbers";
import type { TextReader } from "../text-reader";
import { MAX_DIGITS, TOO_MANY_DIGITS } from ".";

function decimalMarkOf(locale: string): DecimalMark {
  return (0.5).toLocaleString(locale, { numberingSystem: "latn" }).includes(",") ? "," : ".";
}

/** A number as it is typed in a locale, without grouping. `readNumber` reads it back. */
export function showNumber(value: number, locale: string): string {
  const plain = value.toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 21 });
  return plain.replace(".", decimalMarkOf(locale));
}

/**
 * Reads a number as people type it, with a currency sign, grouping, and a decimal point or comma. Only a text such as
 * "32,000" has two meanings, and the locale decides between them. It is refused without a locale, and where the locale
 * makes it a fraction with more places than `decimals` allows, since the writer may well have meant thousands.
 */
export function readNumber(
  typed: string,
  locale?: string,
  decimals = Infinity,
): { value: number } | { error: string } {
  // "5." is how "5.5" begins.
  const text = normalizeText(typed, "NFKC")
    .trim()
    .replace(/(?<=\d)[.,]$/, "");
  const isSpreadsheetNotation = /\de[+-]?\d|[()]|\d-$/i.test(text);
  const readings = isSpreadsheetNotation ? {} : readingsOfNumber(text);
  const meanings = [...new Set(Object.values(readings))].sort((a, b) => Math.abs(b) - Math.abs(a));
  const [whole, fraction] = meanings;
  if (whole === undefined) return { error: "Enter a number." };

  const value = fraction === undefined ? whole : locale && readings[decimalMarkOf(locale)];
  const hint = `For thousands, write ${whole}.`;
  if (typeof value !== "number") return { error: `This could mean thousands or decimals. ${hint}` };
  if (value === fraction && decimals < 3) {
    const rule = decimals === 0 ? "Enter a whole number." : `Use at most ${decimals} decimal places.`;
    return { error: `${rule} ${hint}` };
  }
  const digits = text.replace(/\D/g, "").replace(/^0+|0+$/g, "");
  const isTooLong = digits.length > MAX_DIGITS || Math.abs(value) >= 10 ** MAX_DIGITS;
  return isTooLong ? { error: TOO_MANY_DIGITS } : { value: value + 0 };
}

export function numberReader(locale: string, decimals: number | undefined): TextReader<number> {
  return { show: (value) => showNumber(value, locale), read: (text) => readNumber(text, locale, decimals) };
}
