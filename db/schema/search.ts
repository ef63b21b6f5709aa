import { customType, index, text, uuid } from "drizzle-orm/pg-core";
import { entryColumn } from "./content";
import { footlight } from "./namespace";

const tsvector = customType<{ data: string }>({ dataType: () => "tsvector" });

/** What visitors can find on the last stage. Each server works it out from its own heads. */
export const searchDocuments = footlight.table(
  "search_documents",
  {
    entry: entryColumn().primaryKey(),
    /** For a page. */
    website: uuid("website_id"),
    language: text("language").notNull(),
    /** The text that excerpts are cut from. */
    body: text("body").notNull(),
    /** Null for a page that is not to be found. Its row still says which website it was last on. */
    words: tsvector("words"),
  },
  (table) => [index("search_documents_by_word").using("gin", table.words)],
);

/** The words in each draft that can hold components, by which authors find it. */
export const draftWords = footlight.table(
  "draft_words",
  { entry: entryColumn().primaryKey(), words: tsvector("words").notNull() },
  (table) => [index("draft_words_by_word").using("gin", table.words)],
);

/** The declarations under which each type was last indexed. */
export const searchStates = footlight.table("search_states", {
  type: text("type").primaryKey(),
  fingerprint: text("fingerprint").notNull(),
});
