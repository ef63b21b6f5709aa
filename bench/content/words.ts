/** Gives a whole number below the limit. */
export type Dice = (limit: number) => number;

/** The same seed gives the same throws on every machine. */
export function diceFor(seed: number): Dice {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 0x85ebca6b);
    return Math.floor((((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32) * limit);
  };
}

const ONSETS = "b c d f g h l m n p r s t v w br ch st tr pl".split(" ");
const RHYMES = "a e i o u an en in on ar er or el al is".split(" ");

export function syllables(dice: Dice, count: number): string {
  return Array.from(
    { length: count },
    () => `${ONSETS[dice(ONSETS.length)]}${RHYMES[dice(RHYMES.length)]}`,
  ).join("");
}

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const VOCABULARY = Array.from({ length: 5000 }, (_, rank) =>
  syllables(diceFor(rank), rank < 40 ? 1 : rank < 1000 ? 2 : 3),
);

/** A word's frequency falls with its rank, as in prose, so the text compresses and indexes about as prose does. */
export function words(dice: Dice, count: number): string {
  const word = (): string | undefined => VOCABULARY[Math.floor(VOCABULARY.length ** (dice(1e6) / 1e6))];
  return Array.from({ length: count }, word).join(" ");
}

export function sentences(dice: Dice, count: number): string {
  return Array.from({ length: count }, () => `${capitalized(words(dice, 10 + dice(12)))}.`).join(" ");
}
