import type { Database } from "#db/database";
import { fold } from "#lib/queries/search-text";
import { lexemesOf, type Term } from "./terms";
import { type Word, wordsIn } from "./words";

/** A stretch of text. It is plain, so a view puts a match in `<mark>` itself. */
export interface Piece {
  readonly text: string;
  readonly isMatch: boolean;
}

const EXCERPT_LENGTH = 200;
const LEAD_LENGTH = 40;
const MAX_PLACES = 200;

/** A stem begins as its word does, so few words have to be stemmed to know which match. */
const beginningOf = (word: string): string => fold(word).slice(0, 2);

/** For each text, the words in it that match a term. */
export async function findMatches(
  db: Database,
  texts: readonly string[],
  terms: readonly Term[],
  languages: readonly string[],
): Promise<Word[][]> {
  const wanted = new Set(terms.flatMap(({ lexemes }) => lexemes));
  const beginnings = new Set([...wanted].map(beginningOf));
  const likely = texts.map((text) =>
    [...wordsIn(text)].filter(({ folded }) => beginnings.has(folded.slice(0, 2))),
  );
  const spellingOf = ({ folded, lowered }: Word): string => `${folded} ${lowered}`;
  const spellings = [...new Set(likely.flat().map(spellingOf))];
  const stemmed = await lexemesOf(db, spellings, languages);
  const matching = new Set(
    spellings.filter(
      (spelling, index) =>
        stemmed[index]?.lexemes.some((lexeme) => wanted.has(lexeme)) ||
        terms.some(({ prefix }) => prefix && spelling.startsWith(prefix)),
    ),
  );
  return likely.map((words) => words.filter((word) => matching.has(spellingOf(word))));
}

/** The stretch with the most different matches, cut between words. */
export function excerptOf(text: string, matches: readonly Word[]): Piece[] {
  const places = matches.slice(0, MAX_PLACES);
  const worth = ({ start }: Word): number =>
    new Set(
      places
        .filter((word) => word.start >= start && word.end <= start + EXCERPT_LENGTH - LEAD_LENGTH)
        .map(({ folded }) => folded),
    ).size;
  const best =
    places.reduce<Word | undefined>(
      (most, word) => (most && worth(most) >= worth(word) ? most : word),
      undefined,
    )?.start ?? 0;
  const line = text.lastIndexOf("\n", best) + 1;
  const start =
    best - line <= 2 * LEAD_LENGTH ? line : Math.min(gapAfter(text, best - LEAD_LENGTH) + 1, best);
  const end = gapAfter(text, start + EXCERPT_LENGTH);
  const dots = (text: string): Piece => ({ text, isMatch: false });
  return [
    ...(start > line ? [dots("… ")] : []),
    ...piecesOf(text, matches, start, end),
    ...(end < text.length ? [dots(" …")] : []),
  ];
}

/** The next space or, in a script without any, the next place that splits no character. */
function gapAfter(text: string, at: number): number {
  const gap = text.slice(at, at + 20).search(/\s|$/);
  return Math.min(at + gap + Number(/[\udc00-\udfff]/.test(text.charAt(at + gap))), text.length);
}

export function piecesOf(text: string, matches: readonly Word[], start = 0, end = text.length): Piece[] {
  const pieces: { start: number; end: number; isMatch: boolean }[] = [];
  for (const word of matches.filter((one) => one.start >= start && one.end <= end)) {
    const last = pieces.at(-1);
    if (last && word.start <= last.end) last.end = Math.max(last.end, word.end);
    else
      pieces.push({ start: last?.end ?? start, end: word.start, isMatch: false }, { ...word, isMatch: true });
  }
  return [...pieces, { start: pieces.at(-1)?.end ?? start, end, isMatch: false }]
    .filter((piece) => piece.end > piece.start)
    .map((piece) => ({
      isMatch: piece.isMatch,
      text: text
        .slice(piece.start, piece.end)
        .replace(/(?<=[\p{L}\p{N}])\n+/gu, " · ")
        .replace(/\s+/g, " ")
        .toWellFormed(),
    }));
}
