import { index, primaryKey, uuid } from "drizzle-orm/pg-core";
import { entryColumn } from "./content";
import { footlight, instant } from "./namespace";

/** An open editor, and when it last said so. */
export const presences = footlight.table(
  "presences",
  {
    entry: entryColumn(),
    window: uuid("window_id").notNull(),
    author: uuid("author_id").notNull(),
    seenAt: instant("seen_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.entry, table.window] })],
);

/** A link to a draft for someone without an account. Its token is the id, signed, and is not stored. */
export const shares = footlight.table(
  "shares",
  {
    id: uuid("id").primaryKey(),
    entry: entryColumn(),
    author: uuid("author_id"),
    expiresAt: instant("expires_at").notNull(),
  },
  (table) => [index("shares_by_entry").on(table.entry)],
);

/** The revision of its source that a translation was last brought up to. */
export const translations = footlight.table(
  "translations",
  {
    entry: entryColumn().primaryKey(),
    sourceRevision: uuid("source_revision_id").notNull(),
  },
  (table) => [index("translations_by_source").on(table.sourceRevision)],
);
