import { normalizeText } from "#lib/content/normalize-text";
import { withoutStrokes } from "#lib/content/slugs";
import type { Values } from "#lib/fields/contract";
import { toText } from "#lib/fields/values";
import type { EntryType } from "#lib/model/entry-type";

/** The marks of Indic scripts are letters to their readers, and stay. */
const ACCENTS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Hebrew}\p{sc=Arabic}])\p{M}+/gu;

/** Text without differences of case, accents, width and kind of apostrophe. */
export function fold(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text.toLowerCase();
  const plain = normalizeText(text, "NFKD").toLowerCase().replace(ACCENTS, "");
  return normalizeText(withoutStrokes(plain).replaceAll("ς", "σ").replaceAll("’", "'"), "NFC");
}

/** What an entry is found by. */
export function searchTextOf(type: EntryType, entry: { title: string; slug: string; data: Values }): string {
  const texts = Object.entries(type.fields)
    .filter(([, { options }]) => options.searchable)
    .map(([name, field]) => toText(field, entry.data[name]));
  return fold([entry.title, entry.slug, ...texts].join("\n"));
}
