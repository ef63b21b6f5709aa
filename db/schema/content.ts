import { type NotNull, sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { byteText, footlight, instant } from "./namespace";

/** Everything that an author edits. The content itself is in revisions. */
export const entries = footlight.table("entries", {
  id: uuid("id").primaryKey(),
  type: text("type").notNull(),
  /** An entity's language. A page has that of its website. */
  locale: text("locale"),
  /** For a translation, the id of its original. */
  translationGroup: uuid("translation_group"),
  createdAt: instant("created_at").notNull(),
});

export const entryColumn = (): NotNull<ReturnType<typeof uuid<"entry_id">>> =>
  uuid("entry_id")
    .notNull()
    .references(() => entries.id, { onDelete: "cascade" });

const contentColumns = () => ({
  parent: uuid("parent_id"),
  slug: byteText("slug").notNull(),
  sortKey: byteText("sort_key").notNull(),
  data: jsonb("data").$type<Record<string, unknown>>().notNull(),
  modelVersion: jsonb("model_version").$type<Readonly<Record<string, number>>>().notNull(),
  hash: text("hash").notNull(),
});

/** An entry as it once stood. Rows are never updated. */
export const revisions = footlight.table(
  "revisions",
  {
    id: uuid("id").primaryKey(),
    entry: entryColumn(),
    ...contentColumns(),
    autosave: boolean("autosave").notNull(),
    note: text("note"),
    author: uuid("author_id"),
    createdAt: instant("created_at").notNull(),
  },
  (table) => [
    index("revisions_by_entry").on(table.entry, table.createdAt),
    index("revisions_by_author").on(table.author, table.createdAt),
  ],
);

/** The revision that a stage shows for an entry. It holds a copy of the content, so reads need no join. */
export const heads = footlight.table(
  "heads",
  {
    stage: text("stage").notNull(),
    id: entryColumn(),
    revision: uuid("revision_id").notNull(),
    type: text("type").notNull(),
    locale: text("locale"),
    translationGroup: uuid("translation_group"),
    title: text("title").notNull(),
    /** What the entry is found by, without case and accents. */
    search: text("search").notNull(),
    ...contentColumns(),
    updatedAt: instant("updated_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.id, table.stage] }),
    index("heads_by_address").on(table.stage, table.parent, table.slug),
    index("heads_by_type").on(table.stage, table.type, table.sortKey),
    index("heads_by_title").on(
      table.stage,
      table.type,
      sql`(left(${table.title}, 200) collate footlight.reading)`,
      table.id,
    ),
    index("heads_by_group").on(table.stage, sql`coalesce(${table.translationGroup}, ${table.id})`),
    index("heads_by_time").on(table.stage, table.updatedAt),
    index("heads_by_layout")
      .on(table.stage, sql`(${table.data} ->> 'layout')`)
      .where(sql`${table.type} = 'page'`),
  ],
);

/** A link from a field to an entry. The target need not be on the stage, or exist. */
export const links = footlight.table(
  "links",
  {
    stage: text("stage").notNull(),
    entry: entryColumn(),
    path: text("path").notNull(),
    target: uuid("target_id").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.entry, table.stage, table.path, table.target] }),
    index("links_by_target").on(table.target, table.stage),
  ],
);

/** Who deleted an entry, and with which ancestor. Its head waits on the stage "trash". */
export const deletions = footlight.table(
  "deletions",
  {
    entry: entryColumn().primaryKey(),
    root: uuid("root_id").notNull(),
    author: uuid("author_id"),
    deletedAt: instant("deleted_at").notNull(),
  },
  (table) => [index("deletions_by_root").on(table.root)],
);

/** A field of a draft from which deletions have cleared links, so that restoring their targets can put them back. */
export const clearedLinks = footlight.table(
  "cleared_links",
  {
    entry: entryColumn(),
    /** The field's path, without the name of its section, since a component can move. */
    path: text("path").notNull(),
    /** What the field held before. It is in an object, so that a JSON string is not taken for JSON text. */
    before: jsonb("before").$type<{ readonly value: unknown }>().notNull(),
    /** The entries whose links are missing from that value. */
    targets: uuid("targets").array().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.entry, table.path] }),
    index("cleared_links_by_target").using("gin", table.targets),
  ],
);

/** A version that an author did not choose in a clash. No autosave takes its place. */
export const losingRevisions = footlight.table("losing_revisions", {
  revision: uuid("revision_id")
    .primaryKey()
    .references(() => revisions.id, { onDelete: "cascade" }),
  /** False for one that was stored only to be kept, and that no later revision builds on. */
  wasDraft: boolean("was_draft").notNull(),
});

/** The seeds that have run, so that none runs twice. */
export const seeds = footlight.table("seeds", {
  key: text("key").primaryKey(),
  ranAt: instant("ran_at").notNull(),
});

/** The declarations that a type's heads were last brought in line with. */
export const typeStates = footlight.table("type_states", {
  type: text("type").primaryKey(),
  fingerprint: text("fingerprint").notNull(),
  /** The entries that hold something undeclared, or lack a computed value. */
  withFindings: uuid("with_findings").array().notNull(),
});

/** How many heads a stage has of a type: the sum of its rows here. Triggers add rows, so that writers never wait for each other. */
export const tallies = footlight.table("tallies", {
  id: uuid("id").primaryKey().defaultRandom(),
  stage: text("stage").notNull(),
  type: text("type").notNull(),
  count: integer("count").notNull(),
});
