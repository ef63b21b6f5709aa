import { sql, type SQL } from "drizzle-orm";
import { type Database, queryRows } from "#db/database";
import { configurationOf } from "./languages";
import { quoted } from "./vector";
import { slipsOf, type Word, wordsIn } from "./words";

/** One word of a query, with all that counts as a match for it. */
export interface Term {
  readonly lexemes: readonly string[];
  /** Any word that begins like this counts too. */
  readonly prefix?: string;
}

const MAX_TERMS = 24;
/** Shorter words have too many neighbours, and a query with more slips than this is not one that can be saved. */
const SHORTEST_SLIP = 4;
const LONGEST_SLIP = 30;
const MAX_SLIPS = 3;

/** Every term must match. */
export function queryOf(terms: readonly Term[]): SQL {
  const text = terms.map(
    ({ lexemes, prefix }) =>
      `(${[...lexemes.map(quoted), ...(prefix ? [`${quoted(prefix)}:*`] : [])].join(" | ")})`,
  );
  return sql`${text.join(" & ")}::tsquery`;
}

/** For each text, its words as they stand and their stems in these languages. `isStopWord` means too common to look for. */
export function lexemesOf(
  db: Database,
  texts: readonly string[],
  languages: readonly string[],
): Promise<{ lexemes: string[]; isStopWord: boolean }[]> {
  const [own = "", ...others] = [...new Set(languages.map(configurationOf))];
  const vectorIn = (configuration: string): SQL => sql`to_tsvector(${configuration}::regconfig, given)`;
  return queryRows(
    db,
    sql`select tsvector_to_array(${sql.join([configurationOf(""), own, ...others].map(vectorIn), sql` || `)}) as lexemes, length(${vectorIn(own)}) = 0 as "isStopWord"
      from unnest(${sql.param(texts)}::text[]) with ordinality texts (given, place) order by place`,
  );
}

/** Reads a query. A word that `isFound` nowhere stands for those that begin with it, or are one slip away. `withTables` defines what `isFound` reads. */
export async function readTerms(
  db: Database,
  text: string,
  languages: readonly string[],
  isFound: (term: Term) => SQL,
  withTables: SQL = sql``,
): Promise<Term[]> {
  const words = [
    ...new Map(Array.from(wordsIn(text, { isQuery: true }), (word) => [word.folded, word])).values(),
  ].slice(0, MAX_TERMS);
  const read = (
    await lexemesOf(
      db,
      words.map(({ folded, lowered }) => `${folded} ${lowered}`),
      languages,
    )
  )
    .map((found, index) => ({ ...found, word: words[index] as Word }))
    .filter(({ lexemes }) => lexemes.length > 0);
  const telling = read.filter(({ isStopWord }) => !isStopWord);
  const terms = telling.length > 0 ? telling : read;
  if (terms.length === 0) return [];

  const [{ found = [] } = {}] = await queryRows<{ found?: boolean[] }>(
    db,
    sql`${withTables} select array[${sql.join(terms.map(isFound), sql`, `)}] as found`,
  );
  const doubted = terms
    .filter(({ word }, index) => !found[index] && !word.isGram && word.folded.length >= SHORTEST_SLIP - 1)
    .slice(0, MAX_SLIPS);
  const mayHaveSlipped = (word: string): boolean =>
    word.length >= SHORTEST_SLIP && word.length <= LONGEST_SLIP && !/\p{N}/u.test(word);
  const slips = doubted.map(({ word: { folded } }) =>
    mayHaveSlipped(folded) ? slipsOf(folded).join(" ") : folded,
  );
  const widened = doubted.length > 0 ? await lexemesOf(db, slips, languages) : [];
  return terms.map((term) => {
    const more = widened[doubted.indexOf(term)];
    return more ? { lexemes: more.lexemes, prefix: term.word.folded } : { lexemes: term.lexemes };
  });
}
