import { sql } from "drizzle-orm";
import { type Database, queryRows } from "#db/database";
import type { Texts } from "./document";
import { configurationOf } from "./languages";

/** The words of each text. One with accents comes a second time as it is written, since stemmers know it best so. */
export type Words = Record<keyof Texts, readonly string[]>;

const WEIGHTS = { title: "A", summary: "B", body: "" } as const;
const LAST_POSITION = 16_383;
const MOST_KNOWN = 50_000;

/** By configuration and word: its lexemes, quoted. PostgreSQL takes longer to find them than all else in a publish. */
const known = new Map<string, Map<string, readonly string[]>>();

export const quoted = (lexeme: string): string => `'${lexeme.replace(/['\\]/g, "$&$&")}'`;

/** A text's tsvector, with each word as it stands and as its stem. PostgreSQL is asked only about words that are new. */
export async function vectorOf(db: Database, language: string, words: Words): Promise<string> {
  const lexemes = await learn(db, configurationOf(language), Object.values(words).flat());
  const positions = new Map<string, string>();
  let position = 0;
  for (const [part, weight] of Object.entries(WEIGHTS)) {
    for (const word of words[part as keyof Texts]) {
      for (const lexeme of lexemes.get(word) ?? []) {
        const earlier = positions.get(lexeme);
        if (position < LAST_POSITION || !earlier) {
          positions.set(
            lexeme,
            `${earlier ? `${earlier},` : `${lexeme}:`}${Math.min(++position, LAST_POSITION)}${weight}`,
          );
        }
      }
    }
  }
  return [...positions.values()].join(" ");
}

async function learn(
  db: Database,
  configuration: string,
  words: readonly string[],
): Promise<Map<string, readonly string[]>> {
  const earlier = known.get(configuration);
  const lexemes = earlier && earlier.size < MOST_KNOWN ? earlier : new Map<string, readonly string[]>();
  known.set(configuration, lexemes);
  const unknown = [...new Set(words.filter((word) => !lexemes.has(word)))];
  if (unknown.length === 0) return lexemes;
  const rows = await queryRows<{ word: string; found: string[] }>(
    db,
    sql`select word, to_json(tsvector_to_array(to_tsvector(${configurationOf("")}::regconfig, word))
      || tsvector_to_array(to_tsvector(${configuration}::regconfig, word))) as found
    from unnest(${sql.param(unknown)}::text[]) word`,
  );
  for (const { word, found } of rows) lexemes.set(word, found.map(quoted));
  return lexemes;
}
