import { diffArrays } from "diff";
import type { TextRun } from "#lib/fields/contract";

/** Some words, and what happened to them. */
export interface Piece {
  readonly text: string;
  readonly mark: "same" | "added" | "removed" | "formatted";
}

/** A word with the spaces after it. In scripts that have no spaces, each character counts as one. */
const WORD =
  /(?:[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]\p{M}*|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{M}\p{N}'’])+|[^])[^\S\n]*/gu;

/** Past this many differing words, the texts count as wholly different, since the search grows with the square. */
const MAX_EDITS = 3000;

function wordsIn(runs: readonly TextRun[]): TextRun[] {
  const whole = runs
    .map(({ text }) => text)
    .join("")
    .trimEnd();
  const formats = runs.flatMap(({ text, format }) => Array<string>(text.length).fill(format));
  return Array.from(whole.matchAll(WORD), ({ 0: text, index }) => ({
    text,
    format: [...new Set(formats.slice(index, index + text.trimEnd().length))].join(),
  }));
}

/** The later text with what was removed from the earlier one, word by word. */
export function diffWords(earlier: readonly TextRun[], later: readonly TextRun[]): Piece[] {
  const [before, after] = [wordsIn(earlier), wordsIn(later)];
  const bare = (words: TextRun[]): string[] => words.map(({ text }) => text.trimEnd() || text.slice(0, 1));
  const steps = diffArrays(bare(before), bare(after), { maxEditLength: MAX_EDITS }) ?? [
    { added: false, removed: true, count: before.length },
    { added: true, removed: false, count: after.length },
  ];
  const pieces: Piece[] = [];
  let [at, to] = [0, 0];
  // The spaces that only the earlier text has after a kept word. Removed words would touch it without them.
  let lostGap = "";
  for (const { added, removed, count } of steps) {
    for (let step = 0; step < count; step++) {
      const [old, word] = [added ? undefined : before[at++], removed ? undefined : after[to++]];
      const mark = !old ? "added" : !word ? "removed" : old.format === word.format ? "same" : "formatted";
      const start = pieces.at(-1)?.mark === mark ? pieces.pop()?.text : "";
      pieces.push({ mark, text: `${start}${word?.text ?? lostGap + old?.text}` });
      lostGap = old && word && old.text.startsWith(word.text) ? old.text.slice(word.text.length) : "";
    }
  }
  return pieces;
}
