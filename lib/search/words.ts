import { fold } from "#lib/queries/search-text";

/** A word in a text, or one or two characters of a script that has no spaces. */
export interface Word {
  /** Without case and accents. */
  readonly folded: string;
  /** Stemmers know a word best with its accents. */
  readonly lowered: string;
  readonly start: number;
  readonly end: number;
  readonly isGram: boolean;
}

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ーｰ`;
const RUNS = new RegExp(
  String.raw`((?:(?=[\p{L}\p{N}])[${UNSPACED}][\p{M}ﾞﾟ]*)+)|(?:(?![${UNSPACED}])[\p{L}\p{N}]\p{M}*)+`,
  "gu",
);
const LONGEST_WORD = 100;

/**
 * PostgreSQL's parser splits by the database's locale, and not at all in Japanese or Chinese. So text is split here.
 * A run of such characters gives each by itself and each pair, which finds any part of it without a dictionary.
 */
export function* wordsIn(text: string, { isQuery = false } = {}): Generator<Word> {
  const word = (start: number, end: number, isGram: boolean): Word => {
    const own = text.slice(start, end);
    return { start, end, isGram, folded: fold(own), lowered: own.normalize("NFKC").toLowerCase() };
  };
  if (!/[^\0-\x7f‘-”–—…]/.test(text)) {
    // Most English text has no other letters, and is split several times as fast so.
    for (const { 0: run, index } of text.toLowerCase().matchAll(/[a-z\d]+/g)) {
      if (run.length <= LONGEST_WORD)
        yield { start: index, end: index + run.length, isGram: false, folded: run, lowered: run };
    }
    return;
  }
  for (const { 0: run, 1: unspaced, index } of text.matchAll(RUNS)) {
    if (!unspaced && run.length <= LONGEST_WORD) yield word(index, index + run.length, false);
    const characters = [...(unspaced?.matchAll(/.[\p{M}ﾞﾟ]{0,8}/gu) ?? [])];
    for (const [at, { 0: character, index: offset }] of characters.entries()) {
      const [start, next] = [index + offset, characters[at + 1]?.[0]];
      if (!isQuery || characters.length === 1) yield word(start, start + character.length, true);
      if (next) yield word(start, start + character.length + next.length, true);
    }
  }
}

const ALPHABETS = [
  "abcdefghijklmnopqrstuvwxyz",
  "абвгдежзиклмнопрстуфхцчшщъыьэюяіє",
  "αβγδεζηθικλμνξοπρστυφχψω",
];

/** All that is one slip away: a letter too many, too few or wrong, or two that have changed places. */
export function slipsOf(word: string): string[] {
  const letters = Array.from(word);
  const alphabet = Array.from(ALPHABETS.find((one) => letters.some((letter) => one.includes(letter))) ?? "");
  const slips = [...letters, ""].flatMap((letter, at) => [
    letters.toSpliced(at, 1),
    letters.toSpliced(at, 2, letters[at + 1] ?? "", letter),
    ...alphabet.flatMap((other) => [letters.toSpliced(at, 0, other), letters.toSpliced(at, 1, other)]),
  ]);
  return [...new Set(slips.map((slip) => slip.join("")))];
}
