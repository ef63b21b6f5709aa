import { type SQL, sql } from "drizzle-orm";
import { inBatches } from "#db/database";
import { draftWords } from "#db/schema/search";
import type { Head } from "#lib/content/heads";
import { type Slot, slotsIn } from "#lib/fields/groups";
import { toText } from "#lib/fields/values";
import { detailLayoutsOf } from "#lib/model/detail-layout";
import { type EntryType, groupsOf } from "#lib/model/entry-type";
import type { Model } from "#lib/model/model";
import type { Caller } from "#lib/operations/operation";
import { quoted } from "./vector";
import { wordsIn } from "./words";

/** A tsvector holds 1 MB. */
const VOCABULARY_BYTES = 500_000;
const BYTES_PER_WORD = 8;
const MAX_QUERY_WORDS = 24;

export const hasComponents = (model: Model, type: EntryType): boolean =>
  type.isPage || detailLayoutsOf(model, type.key).length > 0;

/** The texts in an entry's components and in its layout's fields. */
export function componentTexts(type: EntryType, data: Head["data"]): { slot: Slot; text: string }[] {
  const groups = groupsOf(type, data).filter(
    ({ path: [first] }) => first === "sections" || (type.isPage && first === "fields"),
  );
  return slotsIn(groups, (field) => field.type.name === "text" || field.type.toRuns)
    .filter(({ isHidden }) => !isHidden)
    .map((slot) => ({ slot, text: toText(slot.field, slot.value) }));
}

/** Keeps the words by which authors find these drafts. A draft whose words are the same is not written again. */
export async function indexDrafts(
  { db, model }: Caller,
  drafts: readonly Pick<Head, "id" | "type" | "data" | "search">[],
): Promise<void> {
  const rows = drafts.flatMap(({ id, type: key, data, search }) => {
    const type = model.types.get(key);
    if (!type || !hasComponents(model, type)) return [];
    // With the title's words, a query can name the page and a word in it.
    return { id, words: vocabularyOf([search, ...componentTexts(type, data).map(({ text }) => text)]) };
  });
  for (const batch of inBatches(rows)) {
    await db.execute(sql`insert into ${draftWords} as kept (entry_id, words)
      select id, words from json_to_recordset(${JSON.stringify(batch)}::json) given (id uuid, words tsvector)
      on conflict (entry_id) do update set words = excluded.words where kept.words <> excluded.words`);
  }
}

function vocabularyOf(texts: readonly string[]): string {
  const words = new Set<string>();
  let room = VOCABULARY_BYTES;
  // Most of a long page is repetition, which need not be folded again.
  for (const token of new Set(texts.join(" ").split(/\s+/))) {
    for (const { folded } of wordsIn(token)) {
      if (folded && !words.has(folded) && (room -= Buffer.byteLength(folded) + BYTES_PER_WORD) >= 0)
        words.add(folded);
    }
  }
  return [...words].map(quoted).join(" ");
}

/** The words of a query, without case and accents. */
export function queryWords(text: string): string[] {
  const words = Array.from(wordsIn(text, { isQuery: true }), ({ folded }) => folded);
  return [...new Set(words.filter(Boolean))].slice(0, MAX_QUERY_WORDS);
}

/** A query for the ids of the drafts that have, for each of these words, one that begins with it. */
export function draftsHolding(words: readonly string[]): SQL {
  const query = words.map((word) => `${quoted(word)}:*`).join(" & ");
  return sql`select entry_id from ${draftWords} where words @@ ${query}::tsquery`;
}
