import { boolean, foreignKey, index, integer, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { entries } from "./content";
import { byteText, footlight, instant } from "./namespace";

/** The changes to a stage, numbered from 1 without gaps. Each hash covers the one before it. */
export const releases = footlight.table(
  "releases",
  {
    stage: text("stage").notNull(),
    number: integer("number").notNull(),
    hash: text("hash").notNull(),
    /** That of the plan that made it. */
    name: text("name"),
    /** The number of the release that it rolled back. */
    undoes: integer("undoes"),
    /** It has no items, and marks a change of the roles or the access rules that visitors depend on. */
    isAccess: boolean("is_access").notNull().default(false),
    /** It undoes a release that no instance had begun to get. */
    isCancelling: boolean("is_cancelling").notNull().default(false),
    /** Shared by the releases that one change made on several stages. Older releases have none. */
    group: uuid("group_id"),
    author: uuid("author_id"),
    createdAt: instant("created_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.stage, table.number] })],
);

/** One pointer move. A null revision means that the entry is not on the stage. */
export const releaseItems = footlight.table(
  "release_items",
  {
    stage: text("stage").notNull(),
    number: integer("number").notNull(),
    entry: uuid("entry_id").notNull(),
    from: uuid("from_revision_id"),
    to: uuid("to_revision_id"),
  },
  (table) => [
    primaryKey({ columns: [table.stage, table.number, table.entry] }),
    foreignKey({
      name: "release_items_release",
      columns: [table.stage, table.number],
      foreignColumns: [releases.stage, releases.number],
    }),
    index("release_items_by_revision").on(table.to),
    index("release_items_by_entry").on(table.entry),
  ],
);

/** Where an entry used to be on a stage. One row redirects the entry and everything below it. */
export const formerAddresses = footlight.table(
  "former_addresses",
  {
    stage: text("stage").notNull(),
    parent: uuid("parent_id").notNull(),
    slug: byteText("slug").notNull(),
    entry: uuid("entry_id")
      .notNull()
      .references(() => entries.id, { onDelete: "cascade" }),
    release: integer("release").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.stage, table.parent, table.slug, table.entry] }),
    index("former_addresses_by_entry").on(table.entry),
  ],
);
