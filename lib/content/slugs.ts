import { normalizeText } from "./normalize-text";

export const MAX_SLUG_LENGTH = 120;

/** What the first segment of a page's path can't be. */
export const RESERVED_SLUGS = [
  "admin",
  "api",
  "_draft",
  "_next",
  "_footlight",
  "_not-found",
  "_global-error",
  "robots.txt",
  "sitemap.xml",
];

/** Letters of any script with their marks and joiners, digits, and the punctuation that URLs leave alone. */
const ALLOWED = /^(?:[\p{L}\p{M}\p{N}\-_.~]|\u200c|\u200d)$/u;

/** Letters with a stroke have no accent for Unicode to take off. */
const STROKED: Record<string, string> = { ł: "l", đ: "d", ø: "o", ß: "ss", æ: "ae", œ: "oe", ı: "i" };

/** The one spelling under which a slug is stored and looked up. */
export function normalizeSlug(slug: string): string {
  return normalizeText(slug.trim().toLowerCase(), "NFC");
}

/** A typed slug as it is meant: spaces become hyphens. */
export function tidySlug(typed: string): string {
  return normalizeSlug(typed).replace(/\s+/g, "-");
}

/** For text in lower case. */
export function withoutStrokes(text: string): string {
  return text.replace(/[łđøßæœı]/g, (letter) => STROKED[letter] ?? letter);
}

/** A slug for a title. Latin letters lose their accents, and other scripts stay as they are. */
export function slugify(title: string): string {
  const words = withoutStrokes(normalizeText(title, "NFKD").toLowerCase())
    .replace(/(?<=\p{Script=Latin})\p{M}+|['’]|\p{Variation_Selector}/gu, "")
    .match(/[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}]|\u200c|\u200d)*/gu);
  return shortenSlug(normalizeSlug(words?.join("-") ?? ""));
}

/** Leaves room for a number at the end. */
export function shortenSlug(slug: string): string {
  return Array.from(slug)
    .slice(0, MAX_SLUG_LENGTH - 10)
    .join("")
    .replace(/-+$/, "");
}

/** Why a normalised slug can't be part of an address, or undefined if it can. */
export function slugProblem(slug: string, word = "slug"): string | undefined {
  const characters = Array.from(slug);
  if (characters.length === 0) return `Enter a ${word}.`;
  if (characters.length > MAX_SLUG_LENGTH) return `A ${word} has at most ${MAX_SLUG_LENGTH} characters.`;
  const foreign = characters.find((character) => !ALLOWED.test(character));
  if (foreign !== undefined) {
    const what = /\s/.test(foreign) ? "a space" : `"${foreign}"`;
    return `The ${word} "${slug}" can't contain ${what}. Use letters, digits and hyphens.`;
  }
  return /[\p{L}\p{N}]/u.test(slug) ? undefined : `The ${word} "${slug}" needs a letter or a digit.`;
}
