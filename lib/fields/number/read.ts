import { normalizeText } from "#lib/content/normalize-text";
import { MAX_DIGITS, TOO_MANY_DIGITS } from ".";

/**
 * Reads a number as people type it, with a point or a comma. A comma before exactly three digits means thousands in
 * some countries and decimals in others, so it is refused rather than guessed.
 */
export function readNumber(typed: string): { value: number } | { error: string } {
  const text = normalizeText(typed, "NFKC")
    .replace(/[\s'’]/g, "")
    .replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    return { error: `Write ${text.replace(",", "")} or ${text.replace(",", ".")}, without the comma.` };
  }
  const plain = /^[+-]?\d{1,3}(,\d{3})+\.\d*$|^[+-]?\d{1,3}(,\d{3}){2,}$/.test(text)
    ? text.replaceAll(",", "")
    : /^[+-]?\d{1,3}(\.\d{3})+,\d*$/.test(text)
      ? text.replaceAll(".", "").replace(",", ".")
      : text.replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain)) return { error: "Enter a number." };
  const digits = (plain.includes(".") ? plain.replace(/0+$/, "") : plain)
    .replace(/\D/g, "")
    .replace(/^0+/, "");
  return digits.length > MAX_DIGITS ? { error: TOO_MANY_DIGITS } : { value: Number(plain) + 0 };
}
