import { boolean, index, jsonb, text, uuid } from "drizzle-orm/pg-core";
import { entryColumn } from "./content";
import { footlight, instant } from "./namespace";

/** A file that an author has uploaded for an import, with how its last run went. */
export const imports = footlight.table("imports", {
  id: uuid("id").primaryKey(),
  /** The entity of a spreadsheet. A WordPress export has none. */
  type: text("type"),
  name: text("name").notNull(),
  /** Its hash in the storage. */
  file: text("file").notNull(),
  state: text("state").$type<"checking" | "checked" | "importing" | "imported" | "failed">().notNull(),
  /** It changes with each run, so that a run knows when it has been stopped. */
  run: uuid("run").notNull(),
  options: jsonb("options").notNull(),
  outline: jsonb("outline"),
  progress: jsonb("progress"),
  report: jsonb("report"),
  error: text("error"),
  author: uuid("author_id"),
  createdAt: instant("created_at").notNull(),
});

/** The entries that came from WordPress, so that a later import knows them. */
export const importedEntries = footlight.table(
  "imported_entries",
  {
    entry: entryColumn().primaryKey(),
    /** Stands for the old site and the item's id there. */
    source: uuid("source").notNull(),
    /** Stand for its slug and its title there, since two sites can have the same address and ids. */
    marks: uuid("marks").array().notNull(),
    /** The last one that an import made. A draft with another has been edited since. */
    revision: uuid("revision_id").notNull(),
    /** An import has published or scheduled it, and won't do so against an author who has taken that back. */
    isReleased: boolean("is_released").notNull(),
  },
  (table) => [index("imported_entries_by_source").on(table.source)],
);
