import { normalizeText } from "#lib/content/normalize-text";

export type DecimalMark = "." | ",";

/** What a text can mean, by the decimal mark that it is read with. */
export type NumberReadings = Partial<Record<DecimalMark, number>>;

const UNIT = [String.raw`[A-Z]{0,2}\p{Sc}|kr\.?|Fr\.|zł|Kč|Ft`, ...Intl.supportedValuesOf("currency")].join(
  "|",
);
const CURRENCY = new RegExp(String.raw`^(?:${UNIT})\s?|\s?(?:${UNIT})$`, "u");

/** Groups of three or, as in India, of two before the last. */
const patternFor = (decimal: string, group: string): RegExp =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([${group} '’])(?:(?:\d{3}\2)*|(?:\d{2}\2)*)\d{3})(?:[${decimal}](\d+|-{1,2}))?(e[+-]?\d{1,3})?$`,
    "i",
  );
const PATTERNS = { ".": patternFor(".", ","), ",": patternFor(",", ".") };

/** Reads a number with its sign, currency and separators. "1,5" has one reading, "15" two alike and "1,500" two that differ. */
export function readingsOfNumber(typed: string): NumberReadings {
  if (typed.length > 60) return {};
  const plain = normalizeText(typed, "NFKC").replace(/[−–]/g, "-").trim();
  const signed = plain.replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2").replace(/^([^\d+-]+)([+-])/, "$2$1");
  const digits = signed.replace(/^[+-]\s?/, "").replace(CURRENCY, "");
  const readings: NumberReadings = {};
  for (const mark of [".", ","] as const) {
    const [, whole = "", , fraction = "", exponent = ""] = digits.match(PATTERNS[mark]) ?? [];
    const value = Number(`${whole.replace(/\D/g, "")}.${fraction.replace(/-/g, "")}${exponent}`);
    if (Number.isFinite(value)) readings[mark] = signed.startsWith("-") ? 0 - value : value;
  }
  return readings;
}
