import { type AnyPgColumn, index, text, uuid } from "drizzle-orm/pg-core";
import { entries } from "./content";
import { footlight, instant } from "./namespace";

/** What the storage holds, so that files which no revision names any more can be found. */
export const files = footlight.table("files", {
  hash: text("hash").primaryKey(),
  uploadedAt: instant("uploaded_at").notNull(),
});

/** Folders only keep the library tidy. They have no drafts, and never reach a public stage. */
export const folders = footlight.table("folders", {
  id: uuid("id").primaryKey(),
  parent: uuid("parent_id").references((): AnyPgColumn => folders.id),
  name: text("name").notNull(),
});

/** The folder that an asset is in. One without a row is at the top. */
export const filings = footlight.table(
  "filings",
  {
    entry: uuid("entry_id")
      .primaryKey()
      .references(() => entries.id, { onDelete: "cascade" }),
    folder: uuid("folder_id")
      .notNull()
      .references(() => folders.id, { onDelete: "cascade" }),
  },
  (table) => [index("filings_by_folder").on(table.folder)],
);

/** The entry that an asset was uploaded into. The asset has that entry's embargo while it is not published. */
export const assetOrigins = footlight.table(
  "asset_origins",
  {
    asset: uuid("asset_id")
      .primaryKey()
      .references(() => entries.id, { onDelete: "cascade" }),
    /** No foreign key: a new entry is stored only by its first save. */
    entry: uuid("entry_id").notNull(),
  },
  (table) => [index("asset_origins_by_entry").on(table.entry)],
);
